// name: joint-type-mismatch
// summary: A joint's ATSTART, ATEND or ATPATH is not where the walls meet.
// severity: warning
// applies: EXISTS { (a:Element {rev: $rev})-[j:JOINS]->(b) WHERE j.relatingMeetsAt IS NOT NULL OR a:Wall AND b:Wall }
// needs: derivation 2 WHERE EXISTS { MATCH (w:Element:Wall {rev: $rev}) WHERE w.startPoint IS NULL }
//
// Close to a wall's end either type can be defended, so only a plain contradiction is reported. Walls that do not meet
// at all are left to `joint-gap`. In the file RelatedConnectionType comes before RelatingConnectionType, and
// exporters that miss this write each type in the other's place.
MATCH (f:Fact {rev: $rev, kind: 'joint-type-mismatch'})
MATCH (a:Item {rev: $rev, id: f.items[0]})-[j:JOINS {id: f.joint}]->(b) USING INDEX a:Item(rev, id)
WITH f, j, {ATSTART: 'at its start', ATEND: 'at its end'} AS words,
     [e IN [a, b] | CASE WHEN a.name = b.name THEN '#' + e.id ELSE loadpath.name(e) END] AS names,
     [j.relatingAt, j.relatedAt] AS declared, [j.relatingMeetsAt, j.relatedMeetsAt] AS found
WITH f, declared, found, [i IN [0, 1] WHERE f.wrong[i]
     | names[i] + ' is declared ' + declared[i] + ' but meets ' + names[1 - i] + ' '
       + coalesce(words[found[i]], round(f.along[i], 2) + ' m from its start') + ' (' + found[i] + ')'] AS faults
RETURN 'In joint #' + f.joint + ', ' + faults[0] + coalesce(', and ' + faults[1], '') + '. '
       + CASE WHEN declared = reverse(found) THEN 'The two connection types are in each other\'s place: swap them.'
              ELSE 'Correct the connection type, or join the walls again in the program that drew them.' END AS message,
       f.items AS items, f.location AS location, f.repair AS repair
