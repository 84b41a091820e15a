MATCH (e:Element {rev: $rev})
WHERE e:Wall
RETURN properties(e) AS properties
