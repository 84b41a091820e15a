MATCH (m:LoadpathModel {name: $model}), (r:LoadpathRevision {rev: $rev})
OPTIONAL MATCH (m)-[old:CURRENT]->()
DELETE old
SET m.lastNumber = m.lastNumber + 1
SET r += $properties, r:Revision, r.number = m.lastNumber, r.fingerprint = $fingerprint, r.loadedAt = datetime({timezone: '+00:00'})
REMOVE r:LoadpathDraft, r.state, r.owner, r.expiresAt
CREATE (m)-[:CURRENT]->(r), (m)-[:HAS_REVISION]->(r)
RETURN r.number
