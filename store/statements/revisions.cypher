MATCH (m:LoadpathModel {name: $model})-[:HAS_REVISION]->(r:Revision)
RETURN r, r.number >= m.lastNumber AS current
ORDER BY r.number
