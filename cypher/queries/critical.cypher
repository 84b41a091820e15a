// name: critical
// summary: Members and connections whose loss leaves other members with no way to a support.
//
// `unsupported` is how many members would be cut off. Like `load-path`, this is topological: a structure can fail after
// the loss of an item that is not listed.
MATCH (f:Fact {rev: $rev, kind: 'critical'})
MATCH (i:Item {rev: $rev, id: f.items[0]})
RETURN i.id AS id, i.globalId AS globalId, i.class AS class, i.name AS name, f.members AS unsupported
ORDER BY unsupported DESC, id
