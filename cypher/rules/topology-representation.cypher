// name: topology-representation
// summary: A structural item lacks exactly one vertex, edge or face of its own kind.
// severity: error
// applies: revision.members + revision.connections > 0
//
// Without it the item has no certain place, so an analysis program drops the item or guesses, and the rules that need
// geometry cannot judge it.
MATCH (d:Diagnostic {rev: $rev, code: 'topology-representation'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
