// name: unlinked-contact
// summary: A linked connection that lies on a member without a link to it.
// severity: warning
// applies: revision.links > 0
// needs: placed members, placed connections
// needs: derivation 2 WHERE EXISTS { MATCH (c:Connection {rev: $rev}) WHERE NOT c:PointConnection }
//
// It is not reported where a coincident node is linked to the member, which is `coincident-nodes`, or where a curve or
// surface connection through the node joins the member to one of the node's own. A curve connection lies on a member
// that it shares a length with, and a surface connection on a surface that it shares an area with.
MATCH (f:Fact {rev: $rev, kind: 'unlinked-contact'})
MATCH (m:Item {rev: $rev, id: f.items[1]}) USING INDEX m:Item(rev, id)
RETURN CASE f.dimension WHEN 'curve' THEN 'Curve connection ' WHEN 'surface' THEN 'Surface connection ' ELSE 'Node ' END
         + loadpath.nameOf(f.items[0]) + ' lies on ' + CASE WHEN m:SurfaceMember THEN 'surface ' ELSE 'member ' END
         + loadpath.name(m) + ' but is not linked to it, so no force passes between them. ' + CASE
           WHEN f.dimension IS NOT NULL THEN 'Link them, unless your analysis program joins by position.'
           WHEN m:SurfaceMember THEN 'Link them, unless your analysis program takes such nodes into the mesh.'
           ELSE 'Link them, or split the member at the node.'
         END + loadpath.more(f, 'nodes') AS message,
       f.items AS items, f.location AS location, f.repair AS repair
