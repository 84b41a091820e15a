// name: wall-joints
// summary: Joints between walls or other elements, with their shapes.
// param: shape enum(T,L,X,straight,unknown) = null | Only joints of this shape.
//
// For a T, `through` is the wall that runs through, whichever side of the relationship it is on. `derived` is true
// where a connection type is NOTDEFINED and the shape comes from the axes. `degrees` is the angle between the axes:
// 90 for a square corner, 180 for a straight joint, and at most 90 for a T or an X.
MATCH (a:Element {rev: $rev})-[j:JOINS]->(b) USING INDEX a:Element(rev)
WHERE $shape IS NULL OR j.shape = $shape
WITH a, j, b,
     CASE WHEN j.shape <> 'T' THEN null
          WHEN j.relatingAt = 'ATPATH' THEN a
          WHEN j.relatingAt IN ['ATSTART', 'ATEND'] OR j.relatedAt = 'ATPATH' THEN b
          WHEN j.relatingMeetsAt = 'ATPATH' THEN a
          ELSE b END AS through
RETURN j.id AS id, j.shape AS shape, a.id AS relatingId, a.name AS relating, j.relatingAt AS relatingAt,
       b.id AS relatedId, b.name AS related, j.relatedAt AS relatedAt, through.id AS throughId, through.name AS through,
       coalesce(j.shapeDerived, false) AS derived, round(degrees(j.angle), 1) AS degrees, j.location AS location
ORDER BY id
