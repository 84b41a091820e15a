// name: eccentricity-form
// summary: An eccentric link's constraint is not two vertex points, two edges or two face surfaces.
// severity: info
// applies: revision.eccentricLinks > 0 AND revision.version <> 'IFC2X3'
//
// IFC4 and later ask for that form; IFC2X3 allowed one item. loadpath takes the offset from the coordinates of the
// member and the connection, so its answers stand. Another program may read the offset differently.
MATCH (d:Diagnostic {rev: $rev, code: 'eccentricity-form'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
