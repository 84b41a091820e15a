CASE WHEN EXISTS {
  MATCH (m:Member {rev: $rev}) USING INDEX m:Member(rev) WHERE m.startPoint IS NULL AND m.boundary IS NULL AND NOT (m)<-[:PART_OF]-()
} THEN 'Not every member and connection has a position.' END
