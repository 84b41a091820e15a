// Holds the model and the draft, so that loads publish in turn and no sweep takes the draft meanwhile.
MATCH (r:LoadpathRevision {rev: $rev})
MERGE (m:LoadpathModel {name: $model})
ON CREATE SET m:Model, m.lastNumber = 0, m.firstLoadedAt = datetime({timezone: '+00:00'})
SET m.name = m.name, r.rev = r.rev
WITH m, r
OPTIONAL MATCH (m)-[:CURRENT]->(current)
RETURN r:Revision AS published, r.owner = $owner AS owned, r.number AS number,
       CASE WHEN current.fingerprint = $fingerprint THEN current.number END AS sameAs
