package rigid

import (
	"math"
	"strconv"

	"github.com/loadpath/loadpath/internal/geom"
)

// DirectionWords names a direction by a world axis if it is one, whichever way it points.
func DirectionWords(d geom.Vec) string {
	d = d.Unit()
	for i, component := range [...]float64{d.X, d.Y, d.Z} {
		if math.Abs(component) > 1-SkewTolerance*SkewTolerance {
			return "XYZ"[i : i+1]
		}
	}
	return PointWords(Forwards(d))
}

// AxisWords names the line that a motion turns about.
func AxisWords(s Screw) string {
	return "the line along " + DirectionWords(s.Turn) + " through " + PointWords(s.Pivot())
}

// PointWords writes a point to the millimetre.
func PointWords(p geom.Vec) string {
	number := func(v float64) string { return strconv.FormatFloat(math.Round(v*1000)/1000+0, 'f', -1, 64) }
	return "(" + number(p.X) + ", " + number(p.Y) + ", " + number(p.Z) + ")"
}
