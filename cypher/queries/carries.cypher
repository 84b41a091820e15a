// name: carries
// summary: The elements that rest on an element.
// param: element item(Element) | The element.
// unchecked: loadpath.lacksContacts()
//
// The reverse of `rests-on`.
MATCH (e:Item {rev: $rev, id: $element})<-[t:TOUCHES {rests: true}]-(other) USING INDEX e:Item(rev, id)
RETURN other.id AS id, other.globalId AS globalId, other.class AS class, other.name AS name, t.gap AS gap, t.location AS location
ORDER BY id
