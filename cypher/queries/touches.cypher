// name: touches
// summary: The elements whose bodies touch an element's, or are near it.
// param: element item(Element) | The element.
// unchecked: loadpath.lacksContacts()
//
// `relation` is how the element stands to each: it `rests on` it, `carries` it, or is `beside` it.
MATCH (e:Item {rev: $rev, id: $element})-[t:TOUCHES]-(other) USING INDEX e:Item(rev, id)
RETURN other.id AS id, other.globalId AS globalId, other.class AS class, other.name AS name,
       CASE WHEN NOT t.rests THEN 'beside' WHEN startNode(t) = e THEN 'rests on' ELSE 'carries' END AS relation,
       t.gap AS gap, t.location AS location
ORDER BY gap, id
