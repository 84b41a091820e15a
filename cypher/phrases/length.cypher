// length(metres): 12.5 mm, or from a metre up 1.25 m.
CASE WHEN $metres < 1 THEN round($metres * 1000, 1) + ' mm' ELSE round($metres, 3) + ' m' END
