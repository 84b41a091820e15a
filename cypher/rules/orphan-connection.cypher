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
OPTIONAL MATCH (host:Item {rev: $rev, id: place.items[1]})
WITH c, place, coalesce("'" + host.name + "'", '#' + host.id) AS host,
     CASE WHEN c:Support THEN 'support ' WHEN c:PointConnection THEN 'node ' ELSE 'connection ' END
       + coalesce("'" + c.name + "'", '#' + c.id) AS orphan
RETURN CASE
         WHEN place.covered THEN 'Nothing is lost: ' + orphan + ' is a spare copy of ' + host
           + ', which is linked and holds the same directions. Delete the copy.'
         ELSE CASE
           WHEN NOT c:Support THEN 'No support is lost: '
           WHEN place.floating = 1 THEN 'A support is lost, and a member is left floating: '
           WHEN place.floating > 1 THEN 'A support is lost, and ' + place.floating + ' members are left floating: '
           WHEN place IS NULL THEN 'A support holds nothing: '
           ELSE 'A support is lost: '
         END + orphan + CASE place.cause
           WHEN 'connection' THEN ' lies on ' + host + ', but the members are linked only to ' + host + '. '
             + CASE WHEN c:Support THEN 'Move its condition to ' + host + ', then delete it.' ELSE 'Delete it.' END
           WHEN 'member' THEN ' lies on member ' + host + ' but is not linked to it. Link them'
             + CASE WHEN c:Support THEN '.' ELSE ', or delete it if nothing is meant to join there.' END
           WHEN 'near' THEN ' has no link, and misses member ' + host + ' by ' + round(place.gap * 1000, 1)
             + ' mm. Move it onto the member and link them, or delete it.'
           ELSE CASE WHEN coalesce(c.location, c.startPoint, c.center) IS NULL THEN ' has no link and no usable geometry.'
                     ELSE ' stands alone, with no member at it.' END
             + ' Delete it, or add the member that is missing.'
         END
       END AS message,
       coalesce(place.items, [c.id]) AS items
