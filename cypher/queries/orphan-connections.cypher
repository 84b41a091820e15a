// name: orphan-connections
// summary: Connections that no member is linked to.
//
// ConnectsStructuralMembers is S[1:?] for every kind of connection. The rule `orphan-connection` also gives each one's cause.
MATCH (c:Connection {rev: $rev})
WHERE NOT (c)<-[:CONNECTS]-()
RETURN c.id AS id, c.globalId AS globalId, c.class AS class, c.name AS name, c:Support AS support,
       coalesce(c.location, c.startPoint, c.center) AS location
ORDER BY id
