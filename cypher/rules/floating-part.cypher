// name: floating-part
// summary: A connected part that reaches no support.
// severity: error
// applies: revision.links > 0 AND revision.supports > 0
//
// A link that is free in all six directions holds nothing. The message names the likeliest cause.
// A lone member with no link is left to `unconnected-member`, and a model with no
// support at all to `no-supports`.
MATCH (f:Fact {rev: $rev, kind: 'floating-part'})
WITH f, loadpath.names(f.items) AS names
RETURN CASE size(f.items) WHEN 1 THEN 'Member ' + names + ' reaches' ELSE 'Members ' + names + ' reach' END
         + ' no support, so the model cannot be solved as it is linked. '
         + coalesce(loadpath.remedy(f), 'Link this part to the rest of the structure, give it supports, or delete it.') AS message,
       f.items AS items, f.location AS location
