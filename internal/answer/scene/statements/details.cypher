// Each edge is told by the item it starts at, so that an analysis model does not list its every member. The scene has the contacts.
UNWIND $ids AS id
MATCH (i:Item {rev: $rev, id: id})
RETURN collect([id, properties(i), [(i)-[e]->(other:Item) WHERE NOT e:TOUCHES | [
  type(e), other.id, other.class, other.name, CASE WHEN e:CONNECTS|JOINS|CONNECTS_ELEMENT THEN properties(e) END
]]])
