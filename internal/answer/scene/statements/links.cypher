// Most links are plain, and give no map.
MATCH (:Member {rev: $rev})-[l:CONNECTS]->()
WITH collect(l) AS links
UNWIND range(0, size(links) - 1, 1000) AS first
RETURN [l IN links[first..first + 1000] | [
  l.id, startNode(l).id, endNode(l).id, l.at,
  CASE WHEN any(key IN keys(l) WHERE key IN ['eccentricity', 'ux', 'uy', 'uz', 'rx', 'ry', 'rz', 'warping']) THEN l {
    .eccentricity, .ux, .uy, .uz, .rx, .ry, .rz, .warping,
    .uxStiffness, .uyStiffness, .uzStiffness, .rxStiffness, .ryStiffness, .rzStiffness, .warpingStiffness
  } END
]]
