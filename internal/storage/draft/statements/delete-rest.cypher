CALL () {
  MATCH (n:Item) WHERE n.rev = $rev AND n.id IS NOT NULL RETURN n LIMIT 5000
  UNION ALL
  MATCH (n:Fact) WHERE n.rev = $rev AND n.kind IS NOT NULL RETURN n LIMIT 5000
  UNION ALL
  MATCH (n:Diagnostic) WHERE n.rev = $rev AND n.code IS NOT NULL RETURN n LIMIT 5000
  UNION ALL
  MATCH (n:LoadpathSource {rev: $rev}) RETURN n LIMIT 8
}
DETACH DELETE n
RETURN count(*)
