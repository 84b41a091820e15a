// name: degenerate-surface
// summary: A surface whose outline crosses itself, or has no area.
// severity: warning
// applies: revision.surfaceMembers > 0 OR EXISTS { (:Connection:SurfaceConnection {rev: $rev}) }
// needs: derivation 2, placed members
//
// Surface members and connections count, and the outlines of their holes. An outline may touch itself, or double back
// along a cut to a hole. One that is nowhere wider than the tolerance `touch` has no area.
MATCH (f:Fact {rev: $rev, kind: 'degenerate-surface'})
RETURN 'Surface ' + loadpath.nameOf(f.items[0]) + CASE f.cause
         WHEN 'crossing' THEN ' has an outline that crosses itself, so it cannot be meshed, and its area and loads come out wrong. Put its corners in order.'
         WHEN 'no-area' THEN ' has no area, so it cannot be meshed and carries nothing. Correct its corners, or delete it.'
       END AS message,
       f.items AS items, f.location AS location, f.repair AS repair
