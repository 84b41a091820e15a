// name: members-without-element
// summary: Analytical members that stand for no physical element.
//
// A part of a varying member that has an element is not listed, nor is a varying member of which some part has one.
// The column `why` tells a file with no elements, of which every member is listed.
MATCH (revision:Revision {rev: $rev})
WITH CASE WHEN revision.elements = 0 THEN 'The file has no physical elements.'
          WHEN EXISTS { (:Member {rev: $rev})-[:IDEALISES]->() } THEN 'It is assigned to no element.'
          ELSE 'The file assigns no member to any element.'
     END AS why
MATCH (m:Member {rev: $rev})
WHERE NOT (m)-[:PART_OF*0..1]->(:Member)-[:IDEALISES]->()
  AND NOT (m)<-[:PART_OF]-(:Member)-[:IDEALISES]->()
RETURN m.id AS id, m.globalId AS globalId, m.class AS class, m.name AS name, why
ORDER BY id
