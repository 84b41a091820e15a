MATCH (l:LoadpathLock {name: 'migrations'})
SET l.triedAt = timestamp()
WITH l
WHERE l.owner = $owner
REMOVE l.owner, l.expiresAt
