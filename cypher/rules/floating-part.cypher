// name: floating-part
// summary: A connected part that reaches no support.
// severity: error
// applies: revision.links > 0 AND revision.supports > 0
//
// The message names the likeliest cause. A lone member with no link is left to `unconnected-member`, and a model with no
// support at all to `no-supports`.
MATCH (f:Fact {rev: $rev, kind: 'floating-part'})
CALL (f) {
  UNWIND f.items[..4] AS id
  MATCH (i:Item {rev: $rev, id: id}) USING INDEX i:Item(rev, id)
  RETURN collect(coalesce("'" + i.name + "'", '#' + i.id)) AS first
}
WITH f, first + CASE WHEN size(f.items) > 4 THEN [(size(f.items) - 4) + ' more'] ELSE [] END AS words
WITH f, reduce(text = words[0], word IN words[1..-1] | text + ', ' + word)
          + CASE WHEN size(words) > 1 THEN ' and ' + words[-1] ELSE '' END AS names
OPTIONAL MATCH (a:Item {rev: $rev, id: f.causeItems[0]})
OPTIONAL MATCH (b:Item {rev: $rev, id: f.causeItems[1]})
WITH f, names, coalesce("'" + a.name + "'", '#' + a.id) AS a, coalesce("'" + b.name + "'", '#' + b.id) AS b
RETURN CASE size(f.items) WHEN 1 THEN 'Member ' + names + ' reaches' ELSE 'Members ' + names + ' reach' END
         + ' no support, so the model cannot be solved as it is linked. ' + CASE f.cause
           WHEN 'orphan-support' THEN 'Support ' + a + ' is at ' + b + ' but has no link: link it, or move its condition to a linked node.'
           WHEN 'coincident-nodes' THEN 'Nodes ' + a + ' and ' + b + ' lie in one place but are not joined: merge them.'
           WHEN 'unlinked-contact' THEN 'Node ' + a + ' lies on ' + b + ' but is not linked to it: link them, unless your analysis program joins by position.'
           WHEN 'near-miss' THEN 'Member ' + a + ' just misses ' + b + ': close the gap and link them.'
           WHEN 'crossing-members' THEN 'Members ' + a + ' and ' + b + ' meet with no node: link both to one there.'
           ELSE 'Link this part to the rest of the structure, give it supports, or delete it.'
         END AS message,
       f.items AS items, f.location AS location
