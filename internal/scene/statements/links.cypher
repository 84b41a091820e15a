// A row for each member, since rows cost more than their content. Most links are plain, and give no map.
MATCH (m:Member {rev: $rev})
RETURN m.id,
       [(m)-[l:CONNECTS]->(c) | [l.id, c.id, l.at,
         CASE WHEN coalesce(l.ux, l.uy, l.uz, l.rx, l.ry, l.rz, l.warping, l.eccentricity) IS NOT NULL THEN l {
           .eccentricity, .ux, .uy, .uz, .rx, .ry, .rz, .warping,
           .uxStiffness, .uyStiffness, .uzStiffness, .rxStiffness, .ryStiffness, .rzStiffness, .warpingStiffness
         } END]] AS links,
       [(m)-[:PART_OF]->(whole:Member) | whole.id] AS wholes
