// With no milliseconds this gives the draft up. The first SET holds the node, so that what is read after it cannot change.
MATCH (r:LoadpathRevision {rev: $rev})
SET r.rev = r.rev
WITH r
WHERE r.owner = $owner
SET r.expiresAt = timestamp() + $milliseconds
