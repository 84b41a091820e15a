// name: free-node-rotation
// summary: Nodes that can turn while no member moves.
// severity: info
// applies: revision.links > 0
// needs: derivation 2
// unchecked: revision.verdictReason
//
// All the members at such a node are hinged to it, or carry only axial force. The frame is none the worse. There is one
// finding for each analysis model.
MATCH (f:Fact {rev: $rev, kind: 'free-node-rotation'})
RETURN CASE size(f.items) WHEN 1 THEN 'Node ' ELSE 'Nodes ' END + loadpath.names(f.items)
         + ' can turn while no member moves, since every member there is hinged. Most programs hold such a node by themselves.'
         + ' If yours reports a singular matrix, join one member rigidly at each, or restrain its rotations.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
