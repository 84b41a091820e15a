// Rows come a thousand to a record, since a record costs the driver more than its content.
MATCH (m:Member {rev: $rev})
WITH collect(m) AS members
UNWIND range(0, size(members) - 1, 1000) AS first
RETURN [m IN members[first..first + 1000] | [
  m.id, m.globalId, m.class, m.name,
  CASE WHEN m:SurfaceMember THEN 'surfaceMember' ELSE 'curveMember' END,
  CASE WHEN m:SurfaceMember THEN m.boundary ELSE coalesce(m.path, [m.startPoint, m.endPoint]) END,
  CASE WHEN m:SurfaceMember THEN m {.holes, .holeSizes, .center} END,
  m.part, m.supportDistance
]]
