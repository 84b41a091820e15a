MATCH (i:Item {rev: $rev})
USING INDEX i:Item(rev, id)
WHERE i.id IS NOT NULL
UNWIND keys(i) AS name
WITH name, i[name] AS value
RETURN DISTINCT name,
       CASE WHEN value IS :: INTEGER THEN 'long' WHEN value IS :: FLOAT THEN 'double' WHEN value IS :: BOOLEAN THEN 'boolean' ELSE 'string' END AS type
