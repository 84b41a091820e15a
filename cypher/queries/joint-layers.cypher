// name: joint-layers
// summary: Which material layer wins at a joint: each layer's effective priority against the other element's.
// param: element item = null | Only the joints of this element.
// param: joint int = null | Only the joint with this id.
//
// A layer cuts through the other element's layers of lower priority, which `cuts` lists by number. `outcome` is wins
// (it cuts through all of them), ties (it meets its equal, and none higher) or yields (a higher one stops it); it is
// null where a priority that decides it is unset. `source` says whether the priority is the joint's or the layer's own.
MATCH (a:Element {rev: $rev})-[j:JOINS]->(b) USING INDEX a:Element(rev)
WHERE ($element IS NULL OR $element IN [a.id, b.id]) AND ($joint IS NULL OR j.id = $joint)
UNWIND [
  {order: 0, element: a, declared: j.relatingPriorities, own: j.relatingEffectivePriorities, other: j.relatedEffectivePriorities},
  {order: 1, element: b, declared: j.relatedPriorities, own: j.relatedEffectivePriorities, other: j.relatingEffectivePriorities}
] AS side
UNWIND range(0, coalesce(size(side.own), 0) - 1) AS i
WITH j, side, side.element AS e, i, nullIf(side.own[i], -1) AS priority, coalesce(side.other, [-1]) AS other
RETURN j.id AS joint, j.shape AS shape, e.id AS elementId, e.name AS element, i + 1 AS layer,
       nullIf(e.layerMaterials[i], '') AS material, e.layerThicknesses[i] AS thickness, priority,
       CASE WHEN priority IS NULL THEN null
            WHEN size(side.declared) = size(side.own) AND side.declared[i] = priority THEN 'joint'
            ELSE 'layer' END AS source,
       CASE WHEN any(p IN other WHERE p > priority) THEN 'yields'
            WHEN priority IS NULL OR -1 IN other THEN null
            WHEN priority IN other THEN 'ties'
            ELSE 'wins' END AS outcome,
       [n IN range(1, size(other)) WHERE 0 <= other[n - 1] < priority] AS cuts
ORDER BY joint, side.order, layer
