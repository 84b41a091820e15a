// name: long-member
// summary: A member is longer than can be delivered in one piece.
// severity: warning
// applies: revision.curveMembers > 0
// param: limit float = 12 | The longest piece, in metres.
//
// Our fabricator's trailers take 12 m.
MATCH (m:Member {rev: $rev})
WHERE m.length > $limit
RETURN 'It is ' + toString(round(m.length, 2)) + ' m long. Add a splice.' AS message, [m] AS items
