// unplacedConnections(): in a header, the reason of `needs: placed connections`. A revision of derivation 1 has no count of them.
head([_count IN [CASE WHEN revision.unplacedConnections IS NOT NULL THEN revision.unplacedConnections ELSE COUNT {
  MATCH (_c:Connection {rev: $rev}) USING INDEX _c:Connection(rev) WHERE coalesce(_c.location, _c.startPoint, _c.center) IS NULL
} END] WHERE _count > 0 | 'The position of ' + loadpath.count(_count, 'connection') + ' is unknown.'])
