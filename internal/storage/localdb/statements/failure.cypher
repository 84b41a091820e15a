// Returns a row if Neo4j runs but could not open its database.
SHOW DATABASE neo4j YIELD currentStatus, statusMessage
WHERE currentStatus = 'offline' AND statusMessage <> ''
