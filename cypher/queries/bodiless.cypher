// name: bodiless
// summary: The elements whose contacts are unknown, since they have no body or one that could not be read.
// unchecked: loadpath.lacksContacts()
MATCH (e:Element {rev: $rev})
WHERE e.loadBearing IS NOT NULL AND e.bodyMin IS NULL
RETURN e.id AS id, e.globalId AS globalId, e.class AS class, e.name AS name, e.loadBearing AS loadBearing
ORDER BY id
