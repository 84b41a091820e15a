// name: floating-part
// summary: A connected part that reaches no support.
// severity: error
// applies: revision.links > 0 AND revision.supports > 0
// needs: derivation 2 WHERE EXISTS { (:Member {rev: $rev})-[:CONNECTS {ux: 'free', uy: 'free', uz: 'free'}]->() }
//
// The message names the cause: how many links are missing, and the likeliest of them, or else the gap to close. A link
// that is free in all six directions holds nothing. A lone member with no link is left to `unconnected-member`, and a
// model with no support at all to `no-supports`.
MATCH (f:Fact {rev: $rev, kind: 'floating-part'})
WITH f, loadpath.names(f.items) AS names
RETURN CASE size(f.items) WHEN 1 THEN 'Member ' + names + ' reaches' ELSE 'Members ' + names + ' reach' END
         + ' no support, so the model cannot be solved as it is linked. '
         + CASE
             WHEN f.missingLinks > 0 THEN 'It lacks ' + loadpath.count(f.missingLinks, 'link') + ' to what it lies on.' + coalesce(' ' + loadpath.remedy(f), '')
             WHEN f.gap IS NOT NULL AND coalesce(f.cause, 'near-miss') = 'near-miss'
               THEN loadpath.nameOf(f.gapItems[0]) + ' ends ' + loadpath.length(f.gap) + ' from ' + loadpath.nameOf(f.gapItems[1])
                 + ', the nearest member that is held: close the gap and link them, or else give the part supports or delete it.'
             ELSE coalesce(loadpath.remedy(f), 'Link this part to the rest of the structure, give it supports, or delete it.')
           END AS message,
       f.items AS items, f.location AS location, f.repair AS repair
