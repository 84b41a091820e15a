// name: shortest-path
// summary: A shortest chain of links or joints between two items.
// param: from item | Where it starts.
// param: to item | Where it ends.
//
// Each row is an item, with the link or joint that led to it in `via`. No rows means that the two are not connected.
// Shortest is by the number of steps, not by length; of several such chains, any one is given.
MATCH (from:Item {rev: $rev, id: $from}), (to:Item {rev: $rev, id: $to})
MATCH path = shortestPath((from)-[:CONNECTS|JOINS|PART_OF*0..]-(to))
WHERE all(e IN relationships(path) WHERE type(e) <> 'PART_OF' OR startNode(e):Member AND endNode(e):Member)
WITH nodes(path) AS items, [null] + [e IN relationships(path) | e.id] AS vias
UNWIND range(0, size(items) - 1) AS step
WITH step, items[step] AS item, vias[step] AS via
RETURN step, item.id AS id, item.globalId AS globalId, item.class AS class, item.name AS name, via
ORDER BY step
