MATCH (f:Fact {rev: $rev, kind: 'bodies'})
RETURN [[f.number, f.data]]
