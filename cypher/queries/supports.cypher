// name: supports
// summary: Connections that restrain something, with the state of each degree of freedom.
//
// A degree of freedom is `rigid`, `free`, a spring's stiffness in SI, or null where the file does not say. They are in the
// axes `conditionX` and `conditionZ`, which are null for the world's own.
MATCH (s:Support {rev: $rev})
RETURN s.id AS id, s.globalId AS globalId, s.class AS class, s.name AS name,
       coalesce(s.location, s.startPoint, s.center) AS location, COUNT { (s)<-[:CONNECTS]-() } AS links,
       coalesce(s.uxStiffness, s.ux) AS ux, coalesce(s.uyStiffness, s.uy) AS uy, coalesce(s.uzStiffness, s.uz) AS uz,
       coalesce(s.rxStiffness, s.rx) AS rx, coalesce(s.ryStiffness, s.ry) AS ry, coalesce(s.rzStiffness, s.rz) AS rz,
       coalesce(s.warpingStiffness, s.warping) AS warping, s.conditionX AS conditionX, s.conditionZ AS conditionZ
ORDER BY id
