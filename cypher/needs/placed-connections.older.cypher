CASE WHEN EXISTS {
  MATCH (c:Connection {rev: $rev}) USING INDEX c:Connection(rev) WHERE coalesce(c.location, c.startPoint, c.center) IS NULL
} THEN 'Not every member and connection has a position.' END
