MATCH (c:Connection {rev: $rev})
RETURN properties(c) AS properties
