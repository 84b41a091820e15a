// The model is known by one of its revisions, so that a repeat does not hit a new model of the same name.
MATCH (m:LoadpathModel {name: $model})
SET m.name = m.name
WITH m
MATCH (m)-[:HAS_REVISION]->(r:Revision)
WITH m, collect(r) AS revisions
WHERE any(r IN revisions WHERE r.rev = $rev)
FOREACH (r IN revisions | SET r:LoadpathDraft, r.state = 'deleting' REMOVE r:Revision)
DETACH DELETE m
