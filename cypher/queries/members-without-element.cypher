// name: members-without-element
// summary: Analytical members that stand for no physical element.
//
// A part of a varying member that has an element is not listed.
MATCH (m:Member {rev: $rev})
WHERE NOT (m)-[:PART_OF*0..1]->(:Member)-[:IDEALISES]->()
RETURN m.id AS id, m.globalId AS globalId, m.class AS class, m.name AS name
ORDER BY id
