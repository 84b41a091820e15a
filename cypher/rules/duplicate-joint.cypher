// name: duplicate-joint
// summary: Two elements are joined more than once at the same places.
// severity: warning
// applies: revision.joints > 0
//
// The direction of a joint does not matter. Curved walls that meet in two places may be joined in both.
MATCH (f:Fact {rev: $rev, kind: 'duplicate-joint'})
RETURN 'One joint is written ' + loadpath.times(size(f.joints)) + ' (' + loadpath.numbers(f.joints) + ') between ' + loadpath.names(f.items)
       + ', so it is counted more than once. Keep one of them.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
