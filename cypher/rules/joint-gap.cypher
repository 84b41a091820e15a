// name: joint-gap
// summary: Joined walls are too far apart to touch.
// severity: warning
// applies: EXISTS { (:Element:Wall {rev: $rev})-[j:JOINS]->(:Wall) WHERE j.relatingMeetsAt IS NOT NULL }
//
// The gap is measured between the walls' bodies, in plan and in height, and must be more than the tolerance `near`.
// An axis that stops at the other wall's face leaves no gap, nor does a third wall that stands between the two.
MATCH (f:Fact {rev: $rev, kind: 'joint-gap'})
MATCH (a:Item {rev: $rev, id: f.items[0]}) USING INDEX a:Item(rev, id)
MATCH (b:Item {rev: $rev, id: f.items[1]}) USING INDEX b:Item(rev, id)
WITH f, a, b, [gap IN [[f.planGap, 'plan'], [f.heightGap, 'height']] WHERE gap[0] IS NOT NULL
               | toInteger(round(gap[0] * 1000)) + ' mm apart in ' + gap[1]] AS gaps
RETURN 'The walls of joint #' + f.joint + ' stand ' + gaps[0] + coalesce(' and ' + gaps[1], '') + ': '
       + coalesce("'" + nullIf(trim(a.name), '') + "'", '#' + a.id) + ' and ' + coalesce("'" + nullIf(trim(b.name), '') + "'", '#' + b.id)
       + '. Extend one wall to the other, or delete the joint if a wall was moved on purpose.' AS message,
       f.items AS items, f.location AS location
