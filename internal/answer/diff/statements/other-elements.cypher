MATCH (e:Element {rev: $rev})
WHERE NOT e:Wall
RETURN e {.id, .globalId, .class, .name, .tag, .startPoint, .endPoint, .path} AS properties
