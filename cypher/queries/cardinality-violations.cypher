// name: cardinality-violations
// summary: Every broken bound of the schema, such as an empty S[1:?] or two of an S[0:1].
//
// Orphan connections are listed too, since they break S[1:?]. The column `rule` names the rule that reports the row.
CALL () {
  MATCH (d:Diagnostic {rev: $rev, code: 'cardinality'})
  RETURN d.items[0] AS id, nullIf(d.globalIds[0], '') AS globalId, d.classes[0] AS class, nullIf(d.names[0], '') AS name,
         'cardinality' AS rule, d.message AS violation
  UNION ALL
  MATCH (c:Connection {rev: $rev})
  WHERE NOT (c)<-[:CONNECTS]-()
  RETURN c.id AS id, c.globalId AS globalId, c.class AS class, c.name AS name,
         'orphan-connection' AS rule, 'ConnectsStructuralMembers is S[1:?], but no member is linked to it.' AS violation
}
RETURN id, globalId, class, name, rule, violation
ORDER BY id, rule, violation
