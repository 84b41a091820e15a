// remedy(fact): the sentence that says how to mend its `cause` between its two `causeItems`; null where it has none.
head([_n IN [COLLECT {
  UNWIND $fact.causeItems AS _id MATCH (_item:Item {rev: $rev, id: _id}) USING INDEX _item:Item(rev, id) RETURN loadpath.name(_item)
}] | CASE $fact.cause
  WHEN 'free-link' THEN 'The link of ' + _n[0] + ' to ' + _n[1] + ' is free in all six directions, so it holds nothing: restrain it.'
  WHEN 'orphan-support' THEN 'Support ' + _n[0] + ' is at ' + _n[1] + ' but has no link: link it, or move its condition to a linked node.'
  WHEN 'coincident-nodes' THEN 'Nodes ' + _n[0] + ' and ' + _n[1] + ' lie in one place but are not joined: merge them.'
  WHEN 'unlinked-contact' THEN 'Connection ' + _n[0] + ' lies on ' + _n[1] + ' but is not linked to it: link them, unless your analysis program joins by position.'
  WHEN 'near-miss' THEN 'Member ' + _n[0] + ' just misses ' + _n[1] + ': close the gap and link them.'
  WHEN 'crossing-members' THEN 'Members ' + _n[0] + ' and ' + _n[1] + ' meet with no node: link both to one there.'
END])
