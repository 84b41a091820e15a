MATCH (m:Member {rev: $rev})
RETURN properties(m) AS properties
