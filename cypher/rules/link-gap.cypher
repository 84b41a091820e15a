// name: link-gap
// summary: A link whose two sides do not touch, with no eccentricity to bridge them.
// severity: error
// applies: revision.links > 0
//
// An eccentric link that declares an offset of zero bridges nothing.
MATCH (f:Fact {rev: $rev, kind: 'link-gap'})
MATCH (m:Item {rev: $rev, id: f.items[0]}) USING INDEX m:Item(rev, id)
MATCH (c:Item {rev: $rev, id: f.items[1]}) USING INDEX c:Item(rev, id)
RETURN 'Member ' + coalesce("'" + m.name + "'", '#' + m.id) + ' is linked to ' + coalesce("'" + c.name + "'", '#' + c.id) + ' across a gap of '
         + CASE WHEN f.gap < 1 THEN round(f.gap * 1000, 1) + ' mm' ELSE round(f.gap, 3) + ' m' END
         + CASE WHEN f.eccentric THEN ' with an eccentricity of zero' ELSE ' with no eccentricity' END
         + ', so a solver will move the member or lose the moment of the offset. Close the gap, or give the link that eccentricity.' AS message,
       f.items AS items, f.location AS location
