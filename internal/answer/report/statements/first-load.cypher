// A model that an earlier release made has no date of its own.
MATCH (m:LoadpathModel {name: $model})-[:HAS_REVISION]->(r:Revision)
RETURN min(coalesce(m.firstLoadedAt, r.loadedAt))
