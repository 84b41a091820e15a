// name: loses-ground
// summary: The elements that have no chain of contacts to the ground once an element is taken away.
// param: element item(Element) | The element.
// unchecked: loadpath.lacksContacts()
//
// Any other chain counts, also one that goes upwards. So a structure can fail where this lists nothing.
MATCH (e:Item {rev: $rev, id: $element})
WHERE e.dependents > 0
MATCH (other:Element {rev: $rev})
WHERE e.groundRank < other.groundRank <= e.groundRank + e.dependents
RETURN other.id AS id, other.globalId AS globalId, other.class AS class, other.name AS name
ORDER BY id
