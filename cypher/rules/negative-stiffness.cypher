// name: negative-stiffness
// summary: A spring whose stiffness is below zero.
// severity: warning
// applies: revision.connections > 0
// needs: derivation 2
//
// Supports and releases count. The -1 of IFC2X3, and a bare -1 in a later release, mean rigid and are not reported.
// loadpath takes such a spring as holding.
MATCH (f:Fact {rev: $rev, kind: 'negative-stiffness'})
WITH f, loadpath.nameOf(f.items[0]) AS first
RETURN coalesce('The link of ' + first + ' to ' + loadpath.nameOf(f.items[1]), 'Support ' + first)
         + ' has a stiffness below zero in ' + loadpath.list(f.freedoms)
         + '. Such a spring drives the motion that it should resist, and a solver fails or gives false results. '
         + 'Give it a positive stiffness, or make it rigid or free.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
