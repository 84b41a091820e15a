// name: elements-without-member
// summary: Physical elements that no analytical member stands for.
// param: all bool = false | Also list doors, furniture and the other classes that seldom carry load.
//
// By default only beams, columns, members, slabs, plates, walls, footings and piles are listed. A part of an element that
// has a member is not.
MATCH (e:Element {rev: $rev})
WHERE ($all OR e.class =~ 'Ifc(Beam|Column|Member|Slab|Plate|Wall|Footing|Pile)(StandardCase|ElementedCase)?')
  AND NOT (e)-[:PART_OF*0..3]->(:Element)<-[:IDEALISES]-(:Member)
RETURN e.id AS id, e.globalId AS globalId, e.class AS class, e.name AS name
ORDER BY id
