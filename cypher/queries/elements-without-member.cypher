// name: elements-without-member
// summary: Physical elements that no analytical member stands for.
// param: all bool = false | Also list doors, furniture and the other classes that seldom carry load.
//
// By default only beams, columns, members, slabs, plates, walls, roofs, stairs, ramps, chimneys and foundations are listed.
// A part of an element that has a member is not, nor is a whole of which some part has one: its other parts are.
// The column `why` tells a file with no analysis model, of which every element is listed.
MATCH (revision:Revision {rev: $rev})
WITH CASE WHEN revision.members = 0 THEN 'The file has no analysis model.'
          WHEN EXISTS { (:Member {rev: $rev})-[:IDEALISES]->() } THEN 'No member is assigned to it.'
          ELSE 'The file assigns no member to any element.'
     END AS why
MATCH (e:Element {rev: $rev})
WHERE ($all OR e.class =~ 'Ifc(Beam|Column|Member|Slab|Plate|Wall|Roof|Stair|Ramp|Chimney|Footing|Pile|CaissonFoundation|DeepFoundation)(Flight|StandardCase|ElementedCase)?')
  AND NOT (e)-[:PART_OF*0..6]->(:Element)<-[:IDEALISES]-(:Member)
  AND NOT (e)<-[:PART_OF*1..6]-(:Element)<-[:IDEALISES]-(:Member)
RETURN e.id AS id, e.globalId AS globalId, e.class AS class, e.name AS name, why
ORDER BY id
