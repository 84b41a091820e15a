MATCH (c:Connection {rev: $rev})
RETURN c.id, c.globalId, c.class, c.name,
       CASE WHEN c:SurfaceConnection THEN 'surfaceConnection' WHEN c:CurveConnection THEN 'curveConnection'
            ELSE 'pointConnection' END AS kind,
       CASE WHEN c:SurfaceConnection THEN c.boundary WHEN c:CurveConnection THEN coalesce(c.path, [c.startPoint, c.endPoint])
            ELSE [c.location] END AS points,
       CASE WHEN c:SurfaceConnection OR c:Support THEN c {
         .holes, .holeSizes, .center, .ux, .uy, .uz, .rx, .ry, .rz, .warping,
         .uxStiffness, .uyStiffness, .uzStiffness, .rxStiffness, .ryStiffness, .rzStiffness, .warpingStiffness
       } END AS more,
       c.part, c.supportDistance
