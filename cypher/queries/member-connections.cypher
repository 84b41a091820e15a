// name: member-connections
// summary: The connections that a member is linked to, with each link's release and eccentricity.
// param: member item(Member) | The member.
//
// A varying member's rows include the links of its parts.
MATCH (:Item {rev: $rev, id: $member})<-[:PART_OF*0..1]-(m:Member)-[link:CONNECTS]->(c:Connection)
RETURN c.id AS id, c.globalId AS globalId, c.class AS class, c.name AS name, c:Support AS support,
       coalesce(c.location, c.startPoint, c.center) AS location, link.id AS link, link.at AS at,
       [freedom IN ['ux', 'uy', 'uz', 'rx', 'ry', 'rz', 'warping'] WHERE link[freedom] = 'free'] AS released,
       link.eccentricity AS eccentricity
ORDER BY CASE at WHEN 'start' THEN 0 WHEN 'end' THEN 2 ELSE 1 END, id, link
