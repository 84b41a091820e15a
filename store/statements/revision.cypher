// Number 0 is the current revision. CURRENT is not followed: while it moves, a reader can find neither edge.
MATCH (m:LoadpathModel {name: $model})
WITH m.lastNumber AS last, m
OPTIONAL MATCH (m)-[:HAS_REVISION]->(r:Revision)
WHERE r.number = $number OR $number = 0
RETURN r, r.number >= last AS current
ORDER BY r.number DESC
LIMIT 1
