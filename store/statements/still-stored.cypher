MATCH (r:Revision {rev: $rev})
RETURN r.rev
