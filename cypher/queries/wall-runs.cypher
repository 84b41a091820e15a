// name: wall-runs
// summary: Chains of walls that are joined end to end, longest first.
// param: wall item = null | Only the run of this wall.
//
// A run follows L and straight joints, and goes straight on where it could also turn. A wall with only T and X joints
// is a run of one; a wall with no joint is in none. Runs that joints of any shape tie together share a `group`.
// `length` is that of the axes, in metres.
MATCH (f:Fact {rev: $rev, kind: 'wall-run'})
WHERE $wall IS NULL OR $wall IN f.items
RETURN f.number AS run, f.group AS group, size(f.items) AS walls, round(f.length, 3) AS length, f.closed AS closed, f.items AS ids,
       COLLECT {
         UNWIND f.items AS id
         MATCH (w:Item {rev: $rev, id: id}) USING INDEX w:Item(rev, id)
         RETURN coalesce(nullIf(trim(w.name), ''), '#' + id)
       } AS names
ORDER BY coalesce(length, 0) DESC, run
