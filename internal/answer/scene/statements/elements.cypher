MATCH (e:Element {rev: $rev})
WITH collect(e) AS elements
UNWIND range(0, size(elements) - 1, 1000) AS first
RETURN [e IN elements[first..first + 1000] | [
  e.id, e.globalId, e.class, e.name,
  CASE WHEN e:Wall THEN 'wall' ELSE 'element' END,
  coalesce(e.path, [e.startPoint, e.endPoint]),
  CASE WHEN e:Wall THEN e {.thickness, .height, .up, .sides, .heights, .groundVia} ELSE e {.groundVia} END,
  null, e.groundSteps
]]
