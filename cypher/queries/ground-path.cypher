// name: ground-path
// summary: An element's chain of contacts down to a foundation or the ground. It says nothing of forces.
// param: element item(Element) | The element.
// unchecked: loadpath.lacksContacts()
//
// The chain goes down through what each element rests on, and goes sideways, upwards or through what is not load-bearing
// only where that saves many steps. `gap` is to the element before. No rows means that there is no chain.
MATCH (start:Item {rev: $rev, id: $element})
WHERE start.groundSteps IS NOT NULL
WITH reduce(chain = [start], step IN range(1, start.groundSteps) | [i IN chain | i] + COLLECT {
  WITH last(chain) AS here
  MATCH (next:Item {rev: $rev, id: here.groundVia}) USING INDEX next:Item(rev, id)
  RETURN next
}) AS chain
UNWIND range(0, size(chain) - 1) AS step
WITH step, chain[step] AS other, CASE WHEN step > 0 THEN chain[step - 1] END AS before
RETURN step, other.id AS id, other.globalId AS globalId, other.class AS class, other.name AS name,
       head([(before)-[t:TOUCHES]-(other) | t.gap]) AS gap, other.groundSteps = 0 AS ground
ORDER BY step
