// name: no-supports
// summary: An analysis model with members and no support.
// severity: error
// applies: revision.members > 0
// needs: derivation 2 WHERE revision.analysisModels + revision.supports = 0
//
// A connection is a support if its condition holds at least one degree of freedom. A sub-model is judged as a piece of
// the model at the top. Members in no analysis model get one finding where the file has no support at all.
MATCH (f:Fact {rev: $rev, kind: 'no-supports'})
RETURN CASE f.cause WHEN 'no-model' THEN 'The file' ELSE 'Analysis model ' + loadpath.nameOf(f.items[0]) END + ' has no support, so nothing holds its '
         + CASE f.members WHEN 1 THEN 'member' ELSE f.members + ' members' END
         + ' and it cannot be solved. Add supports, or export it with its boundary conditions.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
