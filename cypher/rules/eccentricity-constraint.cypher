// name: eccentricity-constraint
// summary: An eccentric link has no constraint, or one of another kind than its connection.
// severity: error
// applies: revision.eccentricLinks > 0
//
// ConnectionConstraint is required, and is point, curve or surface geometry to match the connection.
MATCH (f:Fact {rev: $rev, kind: 'eccentricity-constraint'})
MATCH (c:Item {rev: $rev, id: f.items[1]}) USING INDEX c:Item(rev, id)
RETURN 'The eccentric link #' + f.link + ' from ' + loadpath.nameOf(f.items[0]) + ' to ' + loadpath.name(c)
       + coalesce(' has ' + f.constraint + ' geometry as its constraint, which does not fit the connection', ' has no point, curve or surface geometry as its constraint')
       + ', so an analysis program may drop the offset. Give it '
       + CASE WHEN c:PointConnection THEN 'an IfcConnectionPointGeometry' WHEN c:CurveConnection THEN 'an IfcConnectionCurveGeometry'
              WHEN c:SurfaceConnection THEN 'an IfcConnectionSurfaceGeometry' ELSE 'geometry of the same kind as the connection' END
       + ', or make it a plain link if there is no offset.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
