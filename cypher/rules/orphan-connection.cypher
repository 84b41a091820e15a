// name: orphan-connection
// summary: A connection that no member is linked to.
// severity: error
// applies: revision.connections > 0
//
// ConnectsStructuralMembers is S[1:?] for every kind of connection, and an eccentric link counts. The message says
// whether a support is lost, and whether the connection lies on a linked one, lies on a member, just misses one, or
// stands alone.
CALL () {
  MATCH (c:Connection {rev: $rev})
  WHERE NOT (c)<-[:CONNECTS]-()
  RETURN c.id AS id, c, null AS place
  UNION ALL
  MATCH (place:Fact {rev: $rev, kind: 'orphan-place'})
  RETURN place.items[0] AS id, null AS c, place
}
WITH id, head(collect(c)) AS c, head(collect(place)) AS place
WITH c, place, loadpath.nameOf(place.items[1]) AS host,
     CASE WHEN c:Support THEN 'support ' WHEN c:PointConnection THEN 'node ' ELSE 'connection ' END + loadpath.name(c) AS orphan,
     coalesce(loadpath.loss(place), CASE WHEN c:Support THEN 'idle' ELSE 'none' END) AS loss,
     coalesce(place.cause, CASE WHEN coalesce(c.location, c.startPoint, c.center) IS NULL THEN 'unplaced' ELSE 'alone' END) AS cause,
     CASE place.floating WHEN 1 THEN 'a member is' ELSE place.floating + ' members are' END AS floating,
     EXISTS { (revision:Revision {rev: $rev}) WHERE revision.unplacedMembers > 0 } AS blind
RETURN CASE loss
         WHEN 'copy' THEN 'Nothing is lost: '
         WHEN 'none' THEN 'No support is lost: '
         WHEN 'idle' THEN 'A support holds nothing: '
         WHEN 'support' THEN 'A support is lost: '
         WHEN 'part' THEN 'A support is lost, and ' + floating + ' left floating: '
       END + orphan + CASE
         WHEN loss = 'copy' THEN ' is a spare copy of ' + host + ', which is linked and holds the same directions. Delete the copy.'
         WHEN cause = 'connection' AND loss = 'none' THEN ' lies on ' + host + ', but the members are linked only to ' + host + '. Delete it.'
         WHEN cause = 'connection' THEN ' lies on ' + host + ', but the members are linked only to ' + host + '. Move its condition to ' + host + ', then delete it.'
         WHEN cause = 'member' AND loss = 'none' THEN ' lies on member ' + host + ' but is not linked to it. Link them, or delete it if nothing is meant to join there.'
         WHEN cause = 'member' THEN ' lies on member ' + host + ' but is not linked to it. Link them.'
         WHEN cause = 'near' THEN ' has no link, and misses member ' + host + ' by ' + loadpath.length(place.gap) + '. Move it onto the member and link them, or delete it.'
         WHEN cause = 'unplaced' THEN ' has no link and no usable geometry. Delete it, or add the member that is missing.'
         WHEN cause = 'alone' AND blind THEN ' has no link, and lies on no member that has a position. Mend the others first, then check again.'
         WHEN cause = 'alone' THEN ' stands alone, with no member at it. Delete it, or add the member that is missing.'
       END AS message,
       coalesce(place.items, [c.id]) AS items,
       CASE WHEN c.repair IS NOT NULL THEN 'mends' END AS repair
