// name: unlinked-contact
// summary: A linked node that lies on a member without a link to it.
// severity: warning
// applies: revision.links > 0
//
// It is not reported where a coincident node is linked to the member, which is `coincident-nodes`, or where a curve or
// surface connection through the node joins the member to one of the node's own.
MATCH (f:Fact {rev: $rev, kind: 'unlinked-contact'})
MATCH (m:Item {rev: $rev, id: f.items[1]}) USING INDEX m:Item(rev, id)
RETURN 'Node ' + loadpath.nameOf(f.items[0]) + ' lies on ' + CASE WHEN m:SurfaceMember THEN 'surface ' ELSE 'member ' END
         + loadpath.name(m) + ' but is not linked to it, so no force passes between them. '
         + CASE WHEN m:SurfaceMember THEN 'Link them, unless your analysis program takes such nodes into the mesh.'
                ELSE 'Link them, or split the member at the node.' END
         + loadpath.more(f, 'nodes') AS message,
       f.items AS items, f.location AS location
