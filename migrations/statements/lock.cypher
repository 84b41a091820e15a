// Takes or renews the lock. The first SET holds the node, so that what is read after it cannot change.
MERGE (l:LoadpathLock {name: 'migrations'})
SET l.triedAt = timestamp()
WITH l
WHERE l.owner IS NULL OR l.owner = $owner OR l.expiresAt < timestamp()
SET l.owner = $owner, l.expiresAt = timestamp() + $milliseconds
RETURN l.owner
