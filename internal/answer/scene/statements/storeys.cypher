MATCH (s:Spatial {rev: $rev})
WHERE s.class = 'IfcBuildingStorey'
WITH s, coalesce(s.location.z, s.elevation) AS elevation
WHERE elevation IS NOT NULL
WITH s, elevation ORDER BY elevation, s.id
RETURN collect([s.name, toFloat(elevation)])
