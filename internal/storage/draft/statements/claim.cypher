MATCH (r:LoadpathRevision {rev: $rev})
SET r.rev = r.rev
WITH r
WHERE r:LoadpathDraft
  AND (r.owner = $owner OR coalesce(r.owner, '') = $formerOwner AND ($dead OR coalesce(r.expiresAt, 0) <= timestamp()))
SET r.state = 'deleting', r.owner = $owner, r.expiresAt = timestamp() + $milliseconds
RETURN r.rev
