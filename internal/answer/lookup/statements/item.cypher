// The revision is read after collect has read the items: if it is still there, they were whole.
WITH collect([labels(i), properties(i), [
  (i)-[edge:CONNECTS|JOINS|TOUCHES]-(other) | [type(edge), properties(edge), other {.id, .globalId, .class, .name}, startNode(edge) = i]
], seat]) AS found
MATCH (revision:Revision {rev: $rev})<-[:HAS_REVISION]-(model)
USING INDEX revision:Revision(rev)
RETURN found, revision.number >= model.lastNumber AS current
