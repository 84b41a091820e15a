MATCH (revision:Revision {rev: $rev})
RETURN $expressions AS applies, COLLECT {
  MATCH (f:Fact {rev: $rev, kind: 'not-checked'})
  WITH f ORDER BY f.reason
  RETURN {rules: f.rules, reason: f.reason + coalesce(': ' + loadpath.names(f.items), '') + '.'}
} AS blindSpots
