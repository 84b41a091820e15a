// name: eccentric-links
// summary: Links that are an IfcRelConnectsWithEccentricity, with their offsets.
// param: min float = 0 | The least offset to list, in metres. Some exporters write every link as eccentric, with no offset.
//
// `eccentricity` runs from the connection to the member in world axes, and comes from the coordinates. `declared` is what
// the file says, whose sign exporters disagree on.
MATCH (m:Member {rev: $rev})-[l:CONNECTS {class: 'IfcRelConnectsWithEccentricity'}]->(c)
WITH m, l, c, sqrt(l.eccentricity[0] ^ 2 + l.eccentricity[1] ^ 2 + l.eccentricity[2] ^ 2) AS offset
WHERE coalesce(offset, 0) >= $min
RETURN l.id AS link, m.id AS member, m.name AS memberName, c.id AS connection, c.name AS connectionName, l.at AS at,
       offset, l.eccentricity AS eccentricity, l.declaredEccentricity AS declared
ORDER BY member, link
