MATCH (c:Connection {rev: $rev})
WITH collect(c) AS connections
UNWIND range(0, size(connections) - 1, 1000) AS first
RETURN [c IN connections[first..first + 1000] | [
  c.id, c.globalId, c.class, c.name,
  CASE WHEN c:SurfaceConnection THEN 'surfaceConnection' WHEN c:CurveConnection THEN 'curveConnection' ELSE 'pointConnection' END,
  CASE WHEN c:SurfaceConnection THEN c.boundary WHEN c:CurveConnection THEN coalesce(c.path, [c.startPoint, c.endPoint]) ELSE [c.location] END,
  CASE WHEN c:SurfaceConnection OR c:Support THEN c {
    .holes, .holeSizes, .center, .ux, .uy, .uz, .rx, .ry, .rz, .warping,
    .uxStiffness, .uyStiffness, .uzStiffness, .rxStiffness, .ryStiffness, .rzStiffness, .warpingStiffness
  } END,
  c.part, c.supportDistance
]]
