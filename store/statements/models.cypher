// CURRENT is not followed: while it moves, a reader can find neither edge.
MATCH (m:LoadpathModel)-[:HAS_REVISION]->(r:Revision)
WITH m, r ORDER BY r.number DESC
WITH m, head(collect(r)) AS newest
RETURN newest, true AS current
ORDER BY m.name
