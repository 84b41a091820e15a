// name: rests-on
// summary: The elements that an element rests on.
// param: element item(Element) | The element.
// unchecked: loadpath.lacksContacts()
//
// It lies on top of them, or frames into them: a slab into a beam, a beam into a column or wall, the end of a beam into
// the span of another. This is contact, and says nothing of forces.
MATCH (e:Item {rev: $rev, id: $element})-[t:TOUCHES {rests: true}]->(other) USING INDEX e:Item(rev, id)
RETURN other.id AS id, other.globalId AS globalId, other.class AS class, other.name AS name, t.gap AS gap, t.location AS location
ORDER BY id
