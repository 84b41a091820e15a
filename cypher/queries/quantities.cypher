// name: quantities
// summary: The number, length and area of members by profile, material and thickness.
//
// Lengths are along the analytical line, from node to node, and areas are less their holes. A varying member counts
// through its parts. `unmeasured` is how many of the members have no usable geometry, and so add nothing.
MATCH (m:Member {rev: $rev})
WHERE NOT (m)<-[:PART_OF]-(:Member)
WITH CASE WHEN m:CurveMember THEN 'curve' WHEN m:SurfaceMember THEN 'surface' END AS kind,
     m.profile AS profile, m.material AS material, round(m.thickness, 6) AS thickness,
     count(*) AS members, count(m.length) + count(m.area) AS measured, sum(m.length) AS length, sum(m.area) AS area
RETURN kind, profile, material, thickness, members,
       CASE WHEN kind = 'curve' AND measured > 0 THEN round(length, 6) END AS length,
       CASE WHEN kind = 'surface' AND measured > 0 THEN round(area, 6) END AS area,
       members - measured AS unmeasured
ORDER BY kind, profile, material, thickness
