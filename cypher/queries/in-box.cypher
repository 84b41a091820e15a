// name: in-box
// summary: Members, connections and elements in a box along the world's axes.
// param: from point | One corner, in metres.
// param: to point | The opposite corner.
// param: match enum(overlap, inside) = overlap | Whether an item's bounding box may reach out of the box, or must lie in it.
//
// The box's faces count as inside, to within the tolerance *touch*. An element is where its axis is.
MATCH (revision:Revision {rev: $rev})
WITH revision.touch AS touch, [$from.x, $from.y, $from.z] AS a, [$to.x, $to.y, $to.z] AS b
WITH [k IN [0, 1, 2] | CASE WHEN a[k] < b[k] THEN a[k] ELSE b[k] END - touch] AS low,
     [k IN [0, 1, 2] | CASE WHEN a[k] < b[k] THEN b[k] ELSE a[k] END + touch] AS high
CALL () {
  MATCH (i:Member {rev: $rev}) RETURN i
  UNION ALL
  MATCH (i:Connection {rev: $rev}) RETURN i
  UNION ALL
  MATCH (i:Element {rev: $rev}) RETURN i
}
WITH i, low, high, coalesce(i.boundary, i.path, [p IN [i.location, i.startPoint, i.endPoint] WHERE p IS NOT NULL]) AS points
WHERE size(points) > 0 AND CASE $match
  WHEN 'inside' THEN all(p IN points WHERE low[0] <= p.x <= high[0] AND low[1] <= p.y <= high[1] AND low[2] <= p.z <= high[2])
  ELSE any(p IN points WHERE p.z >= low[2]) AND any(p IN points WHERE p.z <= high[2])
   AND any(p IN points WHERE p.x >= low[0]) AND any(p IN points WHERE p.x <= high[0])
   AND any(p IN points WHERE p.y >= low[1]) AND any(p IN points WHERE p.y <= high[1])
END
RETURN i.id AS id, i.globalId AS globalId, i.class AS class, i.name AS name
ORDER BY id
