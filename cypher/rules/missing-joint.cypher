// name: missing-joint
// summary: Walls meet in a T or an L with no joint.
// severity: warning
// applies: revision.walls > 1
// needs: derivation 2 WHERE EXISTS { MATCH (w:Element:Wall {rev: $rev}) WHERE w.startPoint IS NULL }
//
// A wall's end touches another wall of the same storey at an angle, and no joint holds that end. Where three walls
// meet, two joints are enough. A file that declares no joints at all gets one finding, as info.
MATCH (f:Fact {rev: $rev})
WHERE f.kind IN ['missing-joint', 'no-joints']
WITH f, loadpath.nameOf(f.items[0]) AS first, loadpath.nameOf(f.items[1]) AS second,
     ', and their layers are not tied together. Join them (' + f.at[0] + ' to ' + f.at[1] + '), unless they are meant to stay separate.' AS advice,
     CASE f.places WHEN 1 THEN 'one place: ' ELSE f.places + ' places, such as ' END AS places
RETURN CASE f.shape
         WHEN 'T' THEN 'A T has no joint: ' + first + ' ends against ' + second + advice
         WHEN 'L' THEN 'An L has no joint: ' + first + ' meets ' + second + advice
         ELSE 'The file declares no wall joints, though walls meet in ' + places + first + ' and ' + second
           + '. If you need the joints, export the model again with wall connections included.'
       END AS message,
       CASE f.kind WHEN 'no-joints' THEN 'info' END AS severity, f.items AS items, f.location AS location, f.repair AS repair
