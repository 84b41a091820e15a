// name: short-member
// summary: A curve member so short that it is probably a slip.
// severity: warning
// applies: revision.curveMembers > 0
// needs: placed members
// param: limit float = 0.05 | Members under this length, in metres, are reported.
// param: errorLimit float = 0.01 | Under this length, in metres, the finding is an error.
//
// A member is not short if it is under the limit only by the rounding of its coordinates.
MATCH (m:Member {rev: $rev}) USING INDEX m:Member(rev)
WHERE m.length < $limit - 1e-7
RETURN 'Member ' + loadpath.name(m) + ' is only ' + loadpath.length(m.length) + ' long. It is far stiffer than its '
         + 'neighbours, which can spoil the solution. Delete it and merge its nodes, or use an eccentricity.' AS message,
       [m.id] AS items,
       CASE WHEN m.length < $errorLimit - 1e-7 THEN 'error' END AS severity
