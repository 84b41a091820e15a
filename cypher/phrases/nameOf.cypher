// nameOf(id): the name of the item with that id; null for null.
head(COLLECT { MATCH (_item:Item {rev: $rev, id: $id}) USING INDEX _item:Item(rev, id) RETURN loadpath.name(_item) })
