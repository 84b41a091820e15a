MATCH (s:Spatial {rev: $rev})
WHERE s.class = 'IfcBuildingStorey'
WITH s, coalesce(s.location.z, s.elevation) AS elevation
WHERE elevation IS NOT NULL
RETURN s.name, toFloat(elevation) AS elevation
ORDER BY elevation, s.id
