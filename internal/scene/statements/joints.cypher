MATCH (relating:Element {rev: $rev})-[j:JOINS]->(related)
RETURN j.id, j.globalId, j.class, j.name, 'joint' AS kind, [j.location] AS points,
       j {.shape, .relatingAt, .relatedAt, relating: relating.id, related: related.id} AS more,
       null AS part, null AS supportDistance
