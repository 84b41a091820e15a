// name: mechanism
// summary: Members that can move without strain.
// severity: error
// applies: revision.links > 0 AND revision.supports > 0
// needs: derivation 2
// unchecked: revision.verdictReason
//
// Every release, support, skewed axis, eccentricity, bar, surface and line connection counts, and a 2D model is judged
// in its own three degrees of freedom. Motions that share a node are one finding, which describes one of them. Those
// that floating-part, unstable-supports and release-mechanism report are left out. See [the verdict](verdict.md).
MATCH (f:Fact {rev: $rev, kind: 'mechanism'})
CALL (f) {
  UNWIND range(0, size(f.linkMembers) - 1) AS i
  MATCH (m:Item {rev: $rev, id: f.linkMembers[i]})-[:CONNECTS {id: f.links[i]}]->(c) USING INDEX m:Item(rev, id)
  WITH i, m, c ORDER BY i
  RETURN collect(loadpath.name(m) + ' at ' + loadpath.name(c) + ' (' + f.linkFreedoms[i] + ')') AS releases,
         head(collect(loadpath.name(c))) AS joint
}
WITH f, joint, releases + [more IN [size(f.links) - size(releases)] WHERE more > 0 | more + ' more'] AS releases,
     COLLECT { UNWIND range(0, size(f.supportFreedoms) - 1) AS i RETURN loadpath.nameOf(f.supports[i]) + ' (' + f.supportFreedoms[i] + ')' }
       + [more IN [size(f.supports) - size(f.supportFreedoms)] WHERE more > 0 | more + ' more'] AS supports
WITH f,
     [reason IN ['the release of ' + loadpath.list(releases), 'what is free at support ' + loadpath.list(supports),
                 CASE WHEN f.bars > 0 THEN 'the pinned ends of ' + loadpath.count(f.bars, 'bar') END]
      WHERE reason IS NOT NULL] AS reasons,
     [way IN ['brace ' + loadpath.nameOf(f.items[0]) + ' ' + f.bracing,
              coalesce('make the joint at ' + joint + ' rigid', 'fix support ' + loadpath.nameOf(f.supports[0]))]
      WHERE way IS NOT NULL] AS ways
RETURN CASE size(f.items) WHEN 1 THEN 'Member ' ELSE 'Members ' END + loadpath.names(f.items) + ' can ' + f.motion + ' without strain'
         + CASE f.freedoms WHEN 1 THEN '. ' ELSE ', in one of ' + f.freedoms + ' independent motions. ' END
         + coalesce(reduce(text = 'It is allowed by ' + reasons[0], reason IN reasons[1..] | text + '; by ' + reason) + '. ', '')
         + coalesce(loadpath.remedy(f), 'To hold it, ' + ways[0] + coalesce(', or ' + ways[1], '') + '.', 'Hold it at a support.') AS message,
       f.items AS items, f.location AS location, f {.shape, .links, .supports} AS motion, f.repair AS repair
