// name: joint-gap
// summary: Joined walls are too far apart to touch.
// severity: warning
// applies: EXISTS { (:Element:Wall {rev: $rev})-[:JOINS]->(:Wall) }
// needs: derivation 2 WHERE EXISTS { MATCH (w:Element:Wall {rev: $rev}) WHERE w.startPoint IS NULL }
//
// The gap is measured between the walls' bodies, in plan and in height, and must be more than the tolerance `near`.
// An axis that stops at the other wall's face leaves no gap, nor does a third wall that stands between the two.
MATCH (f:Fact {rev: $rev, kind: 'joint-gap'})
WITH f, [gap IN [[f.planGap, 'plan'], [f.heightGap, 'height']] WHERE gap[0] IS NOT NULL
         | toInteger(round(gap[0] * 1000)) + ' mm apart in ' + gap[1]] AS gaps
RETURN 'The walls of joint #' + f.joint + ' stand ' + loadpath.list(gaps) + ': ' + loadpath.names(f.items)
       + '. Extend one wall to the other, or delete the joint if a wall was moved on purpose.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
