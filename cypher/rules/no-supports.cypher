// name: no-supports
// summary: An analysis model with members and no support.
// severity: error
// applies: revision.analysisModels > 0 AND revision.members > 0
//
// A connection is a support if its condition holds at least one degree of freedom. A sub-model is judged as a piece of
// the model at the top.
MATCH (f:Fact {rev: $rev, kind: 'no-supports'})
RETURN 'Analysis model ' + loadpath.nameOf(f.items[0]) + ' has no support, so nothing holds its '
         + CASE f.members WHEN 1 THEN 'member' ELSE f.members + ' members' END
         + ' and it cannot be solved. Add supports, or export it with its boundary conditions.' AS message,
       f.items AS items, f.location AS location
