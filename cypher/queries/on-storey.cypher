// name: on-storey
// summary: The members, connections and elements on a storey.
// param: storey item(Spatial) | The storey, or another spatial structure such as a building or a space.
//
// `basis` says how an item got there. It is `declared` where the file contains or references the item there, and `element`
// for a member whose physical element it places there. Analysis programs seldom do either, so a member or connection that
// the file puts on no storey goes by `height`: its lowest point is from the storey's elevation up to the next storey's,
// both less the tolerance *near*.
MATCH (storey:Item {rev: $rev, id: $storey}), (revision:Revision {rev: $rev})
CALL (storey, revision) {
  MATCH (storey)<-[:PART_OF*0..4]-(:Spatial)<-[:CONTAINED_IN|REFERENCED_IN]-()<-[:PART_OF*0..3]-(i:Member|Connection|Element)
  RETURN i, 'declared' AS basis
  UNION
  MATCH (storey)<-[:PART_OF*0..4]-(:Spatial)<-[:CONTAINED_IN|REFERENCED_IN]-()<-[:PART_OF*0..3]-(:Element)<-[:IDEALISES]-(i:Member)
  RETURN i, 'element' AS basis
  UNION
  WITH storey, revision WHERE storey.elevation IS NOT NULL
  OPTIONAL MATCH (storey)-[:PART_OF]->()<-[:PART_OF]-(above:Spatial)
  WHERE above.elevation > storey.elevation + revision.near
  WITH storey.elevation - revision.near AS floor, min(above.elevation - revision.near) AS ceiling
  CALL () {
    MATCH (i:Member {rev: $rev}) RETURN i
    UNION ALL
    MATCH (i:Connection {rev: $rev}) RETURN i
  }
  WITH i, floor, ceiling, coalesce(i.boundary, i.path, [p IN [i.location, i.startPoint, i.endPoint] WHERE p IS NOT NULL]) AS points
  WHERE all(p IN points WHERE p.z >= floor) AND any(p IN points WHERE ceiling IS NULL OR p.z < ceiling)
    AND NOT EXISTS {
      (i)-[:IDEALISES*0..1]->()-[:PART_OF*0..3]->()-[:CONTAINED_IN|REFERENCED_IN]->()-[:PART_OF*0..2]->({class: 'IfcBuildingStorey'})
    }
  RETURN i, 'height' AS basis
}
WITH i, min(basis) AS basis
RETURN i.id AS id, i.globalId AS globalId, i.class AS class, i.name AS name, basis
ORDER BY id
