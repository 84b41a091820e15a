// name: unsupported-element
// summary: A column or wall has nothing under or around its foot, or a beam is held at no place.
// severity: warning
// applies: coalesce(revision.bodies + revision.unknownBodies, revision.elements) > 0
// unchecked: loadpath.lacksBodies()
//
// This is contact, and not mechanics. A foot at the level of the ground needs nothing under it, unless its neighbours have
// footings. An element that floats is left to `floating-element`.
MATCH (f:Fact {rev: $rev, kind: 'unsupported-element'})
RETURN CASE f.cause
         WHEN 'foot' THEN 'Nothing is under or around the foot of ' + loadpath.nameOf(f.items[0]) + '.' + loadpath.missed(f)
           + ' Bring it down onto what carries it, unless it is meant to hang.'
         ELSE loadpath.nameOf(f.items[0]) + ' is held at no place: it touches only what lies on it.' + loadpath.missed(f)
           + ' Extend it to its supports, unless it is meant to hang.'
       END AS message,
       CASE WHEN f.doubtful THEN 'info' END AS severity, f.items AS items, f.location AS location
