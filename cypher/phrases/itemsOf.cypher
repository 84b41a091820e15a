// itemsOf(diagnostic): its items, for the column `items`.
[_i IN range(0, size($diagnostic.items) - 1)
 | {id: $diagnostic.items[_i], globalId: $diagnostic.globalIds[_i], class: $diagnostic.classes[_i], name: $diagnostic.names[_i]}]
