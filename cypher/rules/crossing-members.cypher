// name: crossing-members
// summary: Curve members that cross with no common connection.
// severity: info
// applies: revision.curveMembers > 0
// needs: placed members
//
// This is often right for bracing. A member that ends on another with no node there is reported too. Where there is a
// node, see `unlinked-contact`.
MATCH (f:Fact {rev: $rev, kind: 'crossing-members'})
WITH f, loadpath.nameOf(f.items[0]) AS a, loadpath.nameOf(f.items[1]) AS b
RETURN CASE
         WHEN f.atEnd THEN 'Member ' + a + ' ends on ' + b + ' with no node there, so no force passes between them. Link both to a node there.'
         ELSE 'Members ' + a + ' and ' + b + ' cross with no common connection, so no force passes between them. '
           + 'That is usual for bracing; otherwise link both to a node there.'
       END + loadpath.more(f, 'pairs') AS message,
       f.items AS items, f.location AS location, f.repair AS repair
