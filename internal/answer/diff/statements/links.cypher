MATCH (m:Member {rev: $rev})-[link:CONNECTS]->(c)
RETURN properties(link) AS properties, m.id AS member, c.id AS connection
