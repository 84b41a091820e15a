// name: parts
// summary: The connected parts of the structure, largest first.
//
// A part is what links hold together. One that is free in all six directions holds nothing, and a member with no other
// link is a part of its own. Each member and connection has its
// part's number in the property `part`. The last columns name the part's first member.
MATCH (f:Fact {rev: $rev, kind: 'part'})
MATCH (first:Item {rev: $rev, id: f.items[0]})
RETURN f.number AS part, f.members AS members, f.connections AS connections, f.supports AS supports,
       first.id AS id, first.globalId AS globalId, first.name AS name
ORDER BY part
