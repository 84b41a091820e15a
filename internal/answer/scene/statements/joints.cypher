MATCH (:Element {rev: $rev})-[j:JOINS]->()
WITH collect(j) AS joints
UNWIND range(0, size(joints) - 1, 1000) AS first
RETURN [j IN joints[first..first + 1000] | [
  j.id, j.globalId, j.class, j.name, 'joint', [j.location],
  j {.shape, .relatingAt, .relatedAt, relating: startNode(j).id, related: endNode(j).id},
  null, null
]]
