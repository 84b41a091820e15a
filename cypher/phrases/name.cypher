// name(item): a node, edge or map, as 'B1'; as #12 where its name is unset or blank.
coalesce("'" + nullIf(trim($item.name), '') + "'", '#' + $item.id)
