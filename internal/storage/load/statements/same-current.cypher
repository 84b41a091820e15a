MATCH (:LoadpathModel {name: $model})-[:CURRENT]->(r:Revision)
WHERE r.fingerprint = $fingerprint
RETURN r.number
