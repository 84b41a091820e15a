MATCH (f:Fact {rev: $rev, kind: 'not-checked'})
RETURN f.rules AS rules, f.reason + coalesce(': ' + loadpath.names(f.items), '') + '.' AS reason
ORDER BY reason
