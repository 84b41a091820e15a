// name: priority-layer-count
// summary: A joint's priority list is not as long as its element has material layers.
// severity: warning
// applies: revision.joints > 0
//
// A list is empty, or has one priority for each layer. loadpath keeps a list that does not fit, but takes the
// effective priorities from the layers alone. An element with no layer set counts as one layer.
MATCH (a:Element {rev: $rev})-[j:JOINS]->(b) USING INDEX a:Element(rev)
WHERE size(j.relatingPriorities) > 0 OR size(j.relatedPriorities) > 0
WITH j, a, b, [side IN [
       {name: loadpath.name(a), priorities: size(j.relatingPriorities), layers: coalesce(size(a.layerThicknesses), 1)},
       {name: loadpath.name(b), priorities: size(j.relatedPriorities), layers: coalesce(size(b.layerThicknesses), 1)}
     ] WHERE side.priorities > 0 AND side.priorities <> side.layers
     | side.priorities + CASE side.priorities WHEN 1 THEN ' priority' ELSE ' priorities' END + ' for ' + side.name
       + ', which has ' + loadpath.count(side.layers, 'layer')] AS faults
WHERE size(faults) > 0
RETURN 'The joint lists ' + faults[0] + coalesce(', and ' + faults[1], '') + ', so it cannot say which layer runs through. '
       + 'Give one priority for each layer, or none.' AS message,
       [j {.id, .globalId, .class, .name}, a.id, b.id] AS items, j.location AS location,
       CASE j.repair WHEN 'removes' THEN 'mends' END AS repair
