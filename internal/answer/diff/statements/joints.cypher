MATCH (a:Element {rev: $rev})-[joint:JOINS]->(b)
RETURN properties(joint) AS properties, a.id AS relating, b.id AS related
