// Waits for any batch in flight, and stops later ones.
MATCH (w:LoadpathWriter {rev: $rev})
DELETE w
