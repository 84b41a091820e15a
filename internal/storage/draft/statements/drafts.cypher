MATCH (r:LoadpathDraft)
RETURN r.rev, r.owner, coalesce(r.expiresAt, 0) <= timestamp() AS expired
