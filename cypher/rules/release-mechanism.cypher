// name: release-mechanism
// summary: A member that its releases leave free to slide or spin.
// severity: error
// applies: revision.links > 0
// needs: placed members
//
// Torsion, axial force or one shear is released at all its links. Skewed release axes and arcs count, and a 2D model is
// judged in its own three degrees of freedom. Torsion is not asked of a member whose type carries only axial force, such
// as PIN_JOINED_MEMBER or CABLE.
MATCH (f:Fact {rev: $rev, kind: 'release-mechanism'})
WITH f, 'torsion' IN f.released AS spins, size(f.released) AS count
RETURN 'Member ' + loadpath.nameOf(f.items[0]) + ' can '
         + CASE WHEN NOT spins THEN 'slide' WHEN count = 1 THEN 'spin about its own axis' ELSE 'slide and spin' END
         + ', which makes the stiffness matrix singular: '
         + loadpath.list(f.released) + CASE count WHEN 1 THEN ' is' ELSE ' are' END
         + ' released at all its links. Hold ' + CASE count WHEN 1 THEN 'it' ELSE 'each' END + ' at one of them.' AS message,
       f.items AS items, f.location AS location, f {.shape, .links} AS motion, f.repair AS repair
