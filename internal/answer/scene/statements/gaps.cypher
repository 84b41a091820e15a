MATCH (f:Fact {rev: $rev})
WHERE f.kind IN ['floating-element', 'unsupported-element'] AND f.nearest IS NOT NULL
RETURN collect([f.kind, f.items[0], f.nearest, [f.location, f.nearestPoint]])
