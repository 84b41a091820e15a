// MERGE, because the answer to a commit may be lost.
MERGE (r:LoadpathRevision {rev: $rev})
ON CREATE SET r:LoadpathDraft, r.state = 'loading', r.model = $model, r.owner = $owner, r.expiresAt = timestamp() + $milliseconds
WITH r
WHERE r.owner = $owner
UNWIND range(0, $writers - 1) AS number
MERGE (w:LoadpathWriter {rev: $rev, number: number})
RETURN count(w)
