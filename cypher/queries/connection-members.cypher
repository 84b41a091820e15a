// name: connection-members
// summary: The members that are linked to a connection, with each link's release and eccentricity.
// param: connection item(Connection) | The connection.
MATCH (:Item {rev: $rev, id: $connection})<-[link:CONNECTS]-(m:Member)
RETURN m.id AS id, m.globalId AS globalId, m.class AS class, m.name AS name, link.id AS link, link.at AS at,
       [freedom IN ['ux', 'uy', 'uz', 'rx', 'ry', 'rz', 'warping'] WHERE link[freedom] = 'free'] AS released,
       link.eccentricity AS eccentricity
ORDER BY id, link
