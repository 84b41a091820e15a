// name: duplicate-joint
// summary: Two elements are joined more than once at the same places.
// severity: warning
// applies: revision.joints > 0
//
// The direction of a joint does not matter. Curved walls that meet in two places may be joined in both.
MATCH (f:Fact {rev: $rev, kind: 'duplicate-joint'})
MATCH (a:Item {rev: $rev, id: f.items[0]}) USING INDEX a:Item(rev, id)
MATCH (b:Item {rev: $rev, id: f.items[1]}) USING INDEX b:Item(rev, id)
RETURN 'One joint is written ' + CASE size(f.joints) WHEN 2 THEN 'twice' ELSE size(f.joints) + ' times' END + ' ('
       + reduce(text = '#' + f.joints[0], id IN f.joints[1..10] | text + ', #' + id) + CASE WHEN size(f.joints) > 10 THEN ' and more' ELSE '' END
       + ') between ' + coalesce("'" + nullIf(trim(a.name), '') + "'", '#' + a.id) + ' and ' + coalesce("'" + nullIf(trim(b.name), '') + "'", '#' + b.id)
       + ', so it is counted more than once. Keep one of them.' AS message,
       f.items AS items, f.location AS location
