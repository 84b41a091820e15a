// name: duplicate-element
// summary: Elements of one class have the same body.
// severity: warning
// applies: coalesce(revision.bodies + revision.unknownBodies, revision.elements) > 0
// unchecked: loadpath.lacksBodies()
//
// The surfaces of the bodies lie within `touch` of each other, however each is written. One finding names all the copies.
MATCH (f:Fact {rev: $rev, kind: 'duplicate-element'})
RETURN 'Elements ' + loadpath.names(f.items) + ' have the same body, so its weight and quantities count ' + loadpath.times(size(f.items))
         + '. Delete all but one.' AS message,
       f.items AS items, f.location AS location
