MATCH (part:Member {rev: $rev})-[:PART_OF]->(whole:Member)
WITH part, whole ORDER BY part.id, whole.id
RETURN collect([part.id, whole.id])
