// name: releases
// summary: Links at which a degree of freedom is free or a spring.
//
// A degree of freedom is `rigid`, `free`, a spring's stiffness in SI, or null where the file does not say. They are in the
// member's local axes, unless the link has condition axes of its own.
MATCH (m:Member {rev: $rev})-[l:CONNECTS]->(c)
WHERE any(state IN [l.ux, l.uy, l.uz, l.rx, l.ry, l.rz, l.warping] WHERE state IN ['free', 'spring'])
RETURN l.id AS link, m.id AS member, m.name AS memberName, c.id AS connection, c.name AS connectionName, l.at AS at,
       coalesce(l.uxStiffness, l.ux) AS ux, coalesce(l.uyStiffness, l.uy) AS uy, coalesce(l.uzStiffness, l.uz) AS uz,
       coalesce(l.rxStiffness, l.rx) AS rx, coalesce(l.ryStiffness, l.ry) AS ry, coalesce(l.rzStiffness, l.rz) AS rz,
       coalesce(l.warpingStiffness, l.warping) AS warping
ORDER BY member, link
