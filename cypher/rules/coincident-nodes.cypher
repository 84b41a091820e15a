// name: coincident-nodes
// summary: Point connections that lie in one place.
// severity: warning
// applies: revision.connections > 0
// needs: placed connections
//
// One finding names the whole cluster, and says whether it keeps members apart that look joined.
MATCH (f:Fact {rev: $rev, kind: 'coincident-nodes'})
RETURN 'Nodes ' + loadpath.names(f.items) + ' lie in one place' + CASE loadpath.coincidence(f)
         WHEN 'apart' THEN ' but hold different members, which look joined there and are not. Merge the nodes, unless the break is meant.'
         WHEN 'joined' THEN ', and are joined through ' + loadpath.names(f.causeItems) + '. That is right for a spring or a hinge; otherwise merge the nodes.'
         WHEN 'doubled' THEN ', and the same members are linked to more than one of them. Merge the nodes.'
         WHEN 'spare' THEN ', and only one has links, so no members are kept apart. Merge them into that one.'
         WHEN 'spare-support' THEN ', and only one has links, so no members are kept apart. Merge them into that one, keeping the support condition.'
         WHEN 'unlinked' THEN ', and none has a link. Keep one at most.'
       END + coalesce(' Repair leaves them, since ' + f.doubt + '.', '') AS message,
       f.items AS items, f.location AS location, f.repair AS repair
