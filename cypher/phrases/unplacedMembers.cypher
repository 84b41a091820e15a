// unplacedMembers(): in a header, the reason of `needs: placed members`. A revision of derivation 1 has no count of them.
head([_count IN [CASE WHEN revision.unplacedMembers IS NOT NULL THEN revision.unplacedMembers ELSE COUNT {
  MATCH (_m:Member {rev: $rev}) USING INDEX _m:Member(rev) WHERE _m.startPoint IS NULL AND _m.boundary IS NULL AND NOT (_m)<-[:PART_OF]-()
} END] WHERE _count > 0 | 'The position of ' + loadpath.count(_count, 'member') + ' is unknown.'])
