// names(ids): the first four of those items, as in 'A', 'B', #7, 'D' and 3 more.
loadpath.list(
  COLLECT { UNWIND $ids[..4] AS _id MATCH (_item:Item {rev: $rev, id: _id}) USING INDEX _item:Item(rev, id) RETURN loadpath.name(_item) }
  + [_rest IN [size($ids) - 4] WHERE _rest > 0 | _rest + ' more'])
