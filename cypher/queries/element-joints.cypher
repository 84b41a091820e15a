// name: element-joints
// summary: The joints of one wall or other element, seen from that element.
// param: element item | The wall or element.
//
// `at` is the element's own connection type and `otherAt` that of its neighbour, whichever side of the relationship each
// is on. `meetsAt` is where the axes put the joint on the element. The rows run from its start to its end.
MATCH (e:Item {rev: $rev, id: $element})-[j:JOINS]-(other) USING INDEX e:Item(rev, id)
WITH DISTINCT e, j, other,
     CASE WHEN startNode(j) = e THEN [j.relatingAt, j.relatedAt, j.relatingMeetsAt] ELSE [j.relatedAt, j.relatingAt, j.relatedMeetsAt] END AS types
RETURN j.id AS id, j.shape AS shape, types[0] AS at, types[2] AS meetsAt, other.id AS otherId, other.name AS other, types[1] AS otherAt,
       coalesce(j.shapeDerived, false) AS derived, round(degrees(j.angle), 1) AS degrees, j.location AS location
ORDER BY {ATSTART: 0, ATPATH: 1, ATEND: 2}[coalesce(meetsAt, at)], round(point.distance(e.startPoint, location), 4), id
