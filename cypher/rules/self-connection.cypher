// name: self-connection
// summary: An element is connected to itself.
// severity: error
// applies: revision.joints > 0 OR EXISTS { (:Element {rev: $rev})-[:CONNECTS_ELEMENT]->() }
//
// The schema forbids it for every IfcRelConnectsElements, also for a round wall whose two ends meet.
MATCH (e:Element {rev: $rev})-[r:JOINS|CONNECTS_ELEMENT]->(e) USING INDEX e:Element(rev)
RETURN loadpath.name(e) + ' is on both sides of the relationship #' + r.id + ', which the schema forbids. '
       + 'Point one side at the element that was meant, or delete the relationship.' AS message,
       [r {.id, .globalId, .class, .name}, e.id] AS items, r.location AS location
