// name: contact-not-modeled
// summary: Two elements touch, and the members that idealise them are not connected.
// severity: warning
// applies: coalesce(revision.bodies + revision.unknownBodies, revision.elements) > 0 AND EXISTS { (:Element {rev: $rev})<-[:IDEALISES]-() }
// unchecked: loadpath.lacksBodies()
//
// The members are in different connected parts of one analysis model, even after every safe repair.
MATCH (f:Fact {rev: $rev, kind: 'contact-not-modeled'})
RETURN 'Elements ' + loadpath.names(f.items[2..]) + ' touch, but no chain of links joins their members ' + loadpath.names(f.items[..2])
         + '. Link the members, with an eccentricity if their axes miss each other, unless a movement joint is meant.' AS message,
       f.items AS items, f.location AS location
