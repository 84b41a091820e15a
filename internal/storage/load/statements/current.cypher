// Also finds the names that end in a number. CURRENT is not followed: while it moves, a reader can find neither edge.
MATCH (m:LoadpathModel)
WHERE m.name IN $names OR m.name STARTS WITH $numbered
MATCH (m)-[:HAS_REVISION]->(r:Revision)
WHERE r.number >= m.lastNumber
RETURN m.name, r.number, r.rev, r.file, r.sha256, r.fingerprint
