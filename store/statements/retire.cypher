// Turns revisions back into drafts, which no reader sees. The current one goes only with its whole model.
MATCH (m:LoadpathModel {name: $model})
SET m.name = m.name
WITH m
MATCH (m)-[edge:HAS_REVISION]->(r:Revision)
WHERE r.rev IN $revs AND r.number < m.lastNumber
DELETE edge
SET r:LoadpathDraft, r.state = 'deleting'
REMOVE r:Revision
