// name: load-path
// summary: The shortest chain of members from an item to a support. It is topological, and says nothing of forces.
// param: item item(Member, Connection) | Where the chain starts.
//
// The chain follows links, but none that is free in all six directions, and has the fewest members. It takes no other
// account of stiffness, releases or the direction of loads, so the forces may well go another way. Where chains tie, each
// step takes the item that lies lowest, and then the lowest id. No rows means that the item reaches no support.
MATCH (start:Item {rev: $rev, id: $item})
WHERE start.supportDistance IS NOT NULL
// Each item knows how many links it is from a support, so the chain is walked and not searched for.
WITH reduce(chain = [start], distance IN range(start.supportDistance - 1, 0, -1) | [i IN chain | i] + COLLECT {
  WITH last(chain) AS here
  MATCH (here)((:Member)-[:PART_OF]-(:Member)){0,4}()-[link:CONNECTS]-(next)
  WHERE next.supportDistance = distance AND link.free IS NULL
  RETURN next
  ORDER BY coalesce(next.location.z, next.center.z, (next.startPoint.z + next.endPoint.z) / 2), next.id
  LIMIT 1
}) AS chain
UNWIND range(0, size(chain) - 1) AS step
WITH step, chain[step] AS item
RETURN step, item.id AS id, item.globalId AS globalId, item.class AS class, item.name AS name, item:Support AS support
ORDER BY step
