// name: link-gap
// summary: A link whose two sides do not touch, with no eccentricity to bridge them.
// severity: error
// applies: revision.links > 0
// needs: placed members, placed connections
//
// An eccentric link that declares an offset of zero bridges nothing.
MATCH (f:Fact {rev: $rev, kind: 'link-gap'})
RETURN 'Member ' + loadpath.nameOf(f.items[0]) + ' is linked to ' + loadpath.nameOf(f.items[1]) + ' across a gap of '
         + loadpath.length(f.gap)
         + CASE WHEN f.eccentric THEN ' with an eccentricity of zero' ELSE ' with no eccentricity' END
         + ', so a solver will move the member or lose the moment of the offset. Close the gap, or give the link that eccentricity.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
