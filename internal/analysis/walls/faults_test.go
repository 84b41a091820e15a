package walls_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

func describeWallFaults(m *topology.Model, _ wallPose) (lines []string) {
	for _, fact := range m.Facts {
		if fact.Kind == "wall-run" {
			continue
		}
		names := wallNames(m, fact)
		if fact.Values["shape"] == "L" || fact.Kind == "no-joints" {
			slices.Sort(names)
		}
		line := fact.Kind + " " + strings.Join(names, " ")
		for _, key := range []string{"planGap", "heightGap"} {
			if gap, ok := fact.Values[key]; ok {
				line += fmt.Sprintf(" %s %.3f", key, gap)
			}
		}
		for _, key := range []string{"wrong", "shape", "places"} {
			if value, ok := fact.Values[key]; ok {
				line += fmt.Sprint(" ", value)
			}
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

// acrossThirdWall joins two walls in line, whose ends are 0.3 m apart, with a third wall about the gap.
func acrossThirdWall(third ifctest.WallStyle, xy ...float64) func(*ifctest.File) {
	return func(f *ifctest.File) {
		f.Joint("", f.Wall("A", 0, 0, 4.85, 0), atEnd, f.Wall("B", 5.15, 0, 9, 0), atStart)
		f.StyledWall("Third", third, xy...)
	}
}

func TestJointGaps(t *testing.T) {
	upstairs := wallOf(0.3, 0)
	upstairs.Base = 3.3
	runWallPlans(t, []wallPlan{
		{"stem at the face", joinedTo(atPath, atStart, 2, 0.1, 2, 4), nil},
		{"stem within the tolerance", joinedTo(atPath, atStart, 2, 0.149, 2, 4), nil},
		{"stem short of the face", joinedTo(atPath, atStart, 2, 0.16, 2, 4), []string{"joint-gap A B planGap 0.060"}},
		{"axes that stop at the inner faces", joinedTo(atEnd, atStart, 5.1, 0.1, 5.1, 4), nil},
		{"thick wall", joinedToStyled(wallOf(0.8, 0), atEnd, atPath, 5.4, -2, 5.4, 2), nil},
		{"body on the near side of its axis", joinedToStyled(wallOf(0.4, 0.2), atEnd, atPath, 5.4, -2, 5.4, 2), nil},
		{"body on the far side of its axis", joinedToStyled(wallOf(0.4, -0.2), atEnd, atPath, 5.4, -2, 5.4, 2), []string{"joint-gap A B planGap 0.400"}},
		{"body clear of its axis", joinedToStyled(wallOf(0.1, -0.3), atEnd, atPath, 5, -2, 5, 2), nil},
		{"stacked", joinedToStyled(ifctest.WallStyle{Base: 3}, atEnd, atStart, 5, 0, 5, 4), nil},
		{"a floor between", joinedToStyled(ifctest.WallStyle{Base: 3.3}, atEnd, atStart, 5, 0, 5, 4), []string{"joint-gap A B heightGap 0.300"}},
		{"a gap hides the types", joinedTo(atStart, atEnd, 5, 1, 5, 4), []string{"joint-gap A B planGap 0.900"}},
		{"beams are not walls", joinedToStyled(ifctest.WallStyle{Class: "IfcBeam"}, atStart, atEnd, 5, 1, 5, 4), nil},
		{"third wall in the gap", acrossThirdWall(wallOf(0.3, 0), 5, -2, 5, 2), nil},
		{"third wall too thin", acrossThirdWall(wallOf(0.15, 0), 5, -2, 5, 2), []string{"joint-gap A B planGap 0.300"}},
		{"third wall upstairs", acrossThirdWall(upstairs, 5, -2, 5, 2), []string{"joint-gap A B planGap 0.300"}},
		{"third wall that only links two distant ones", func(f *ifctest.File) {
			a, b, third := f.Wall("A", 0, 0, 0, 4), f.Wall("B", 2, 0, 2, 4), f.Wall("Third", -1, 0, 3, 0)
			f.Joint("", a, atStart, third, atPath)
			f.Joint("", b, atStart, third, atPath)
			f.Joint("", a, atStart, b, atStart)
		}, []string{"joint-gap A B planGap 1.800"}},
		{"stem at the face of an arc", func(f *ifctest.File) {
			f.Joint("", f.CurvedWall("A", ifctest.WallStyle{}, 0, 0, 5.1, 0, 2), atPath, f.Wall("B", 0, 0, 3, 4), atEnd)
		}, nil},
		{"stem short of an arc", func(f *ifctest.File) {
			f.Joint("", f.CurvedWall("A", ifctest.WallStyle{}, 0, 0, 5.6, 0, 2), atPath, f.Wall("B", 0, 0, 3, 4), atEnd)
		}, []string{"joint-gap A B planGap 0.500"}},
	}, describeWallFaults)
}

func TestJointTypeMismatches(t *testing.T) {
	runWallPlans(t, []wallPlan{
		{"swapped corner", joinedTo(atStart, atEnd, 5, 0, 5, 4), []string{"joint-type-mismatch A B [true true]"}},
		{"T declared as L", joinedTo(atEnd, atStart, 2, 0, 2, 4), []string{"joint-type-mismatch A B [true false]"}},
		{"L declared as T", joinedTo(atEnd, atPath, 5, 0, 5, 4), []string{"joint-type-mismatch A B [false true]"}},
		{"T declared as X", joinedTo(atPath, atPath, 2, 0.1, 2, 4), []string{"joint-type-mismatch A B [false true]"}},
		{"X declared as T", joinedTo(atPath, atStart, 2, -2, 2, 2), []string{"joint-type-mismatch A B [false true]"}},
		{"in line, declared as T", joinedTo(atPath, atStart, 5, 0, 9, 0), []string{"joint-type-mismatch A B [true false]"}},
		{"butt corner as L", joinedTo(atEnd, atStart, 4.9, 0.1, 4.9, 4), nil},
		{"butt corner as T", joinedTo(atPath, atStart, 4.9, 0.1, 4.9, 4), nil},
		{"butt corner as T, with the axis on the outer face", joinedToStyled(wallOf(0.2, 0.1), atPath, atStart, 5, 0, 5, 4), nil},
		{"ends that overlap in line, as T", joinedTo(atPath, atStart, 4.85, 0, 9, 0), nil},
		{"ends that overlap in line, as ends", joinedTo(atEnd, atStart, 4.85, 0, 9, 0), nil},
		{"pier shorter than the wall is thick", joinedTo(atPath, atEnd, 2, -0.05, 2, 0.1), nil},
		{"sharp corner with one axis cut back", joinedTo(atEnd, atStart, 4.2, 0.1, 0, 1.2), nil},
		{"stacked on the same line", joinedToStyled(ifctest.WallStyle{Base: 3}, atEnd, atEnd, 0, 0, 5, 0), nil},
		{"ATPATH beyond a third wall", func(f *ifctest.File) {
			a := f.Wall("A", 0, 0, 4.8, 0)
			f.Joint("", a, atPath, f.Wall("B", 5, 0.1, 5, 4), atStart)
			f.Joint("", a, atEnd, f.StyledWall("Third", wallOf(0.4, 0), 5, -4, 5, 0.1), atEnd)
		}, nil},
	}, describeWallFaults)
}

func TestDuplicateJoints(t *testing.T) {
	twice := func(types ...ifctest.Enum) func(*ifctest.File) {
		return func(f *ifctest.File) {
			a, b := f.Wall("A", 0, 0, 5, 0), f.Wall("B", 5, 0, 5, 4)
			f.Joint("", a, atEnd, b, atStart)
			for pair := range slices.Chunk(types, 2) {
				f.Joint("", b, pair[0], a, pair[1])
			}
		}
	}
	arcAcross := func(joints int) func(*ifctest.File) {
		return func(f *ifctest.File) {
			a, b := f.Wall("A", -5, 1, 5, 1), f.CurvedWall("B", ifctest.WallStyle{}, 0, 0, 3, 0, math.Pi)
			for range joints {
				f.Joint("", a, atPath, b, atPath)
			}
		}
	}
	runWallPlans(t, []wallPlan{
		{"three times is one fault", twice(atStart, atEnd, atStart, atEnd), []string{"duplicate-joint A B"}},
		{"once with no types", twice(notDefined, notDefined), []string{"duplicate-joint A B"}},
		{"other types are a mismatch", twice(atEnd, atStart), []string{"joint-type-mismatch B A [true true]"}},
		{"an arc that crosses twice", arcAcross(2), nil},
		{"and is joined three times", arcAcross(3), []string{"duplicate-joint A B"}},
		{"two halves of a round tower", func(f *ifctest.File) {
			a, b := f.CurvedWall("A", ifctest.WallStyle{}, 0, 0, 3, 0, math.Pi), f.CurvedWall("B", ifctest.WallStyle{}, 0, 0, 3, math.Pi, 2*math.Pi)
			f.Joint("", a, notDefined, b, notDefined)
			f.Joint("", a, notDefined, b, notDefined)
		}, nil},
	}, describeWallFaults)
}

// besideJoinedWalls draws B with no joint, next to a wall A from 0 to 5 that is joined to C at its start.
func besideJoinedWalls(style ifctest.WallStyle, xy ...float64) func(*ifctest.File) {
	return func(f *ifctest.File) {
		f.Joint("", f.Wall("A", 0, 0, 5, 0), atStart, f.Wall("C", 0, 0, 0, -4), atStart)
		f.StyledWall("B", style, xy...)
	}
}

func TestMissingJoints(t *testing.T) {
	var plain ifctest.WallStyle
	runWallPlans(t, []wallPlan{
		{"T", besideJoinedWalls(plain, 2, 0, 2, 4), []string{"missing-joint B A T"}},
		{"T at the face", besideJoinedWalls(plain, 2, 4, 2, 0.1), []string{"missing-joint B A T"}},
		{"L, once", besideJoinedWalls(plain, 5, 0, 5, 4), []string{"missing-joint A B L"}},
		{"low partition", besideJoinedWalls(ifctest.WallStyle{Base: 0.3, Height: 1.2}, 2, 0, 2, 4), []string{"missing-joint B A T"}},
		{"third wall at a joined corner, once", besideJoinedWalls(plain, 0, 0, 0, 4), []string{"missing-joint A B L"}},
		{"a joint's width away", besideJoinedWalls(plain, 2, 0.12, 2, 4), nil},
		{"in line", besideJoinedWalls(plain, 5, 0, 9, 0), nil},
		{"crossing", besideJoinedWalls(plain, 2, -2, 2, 2), nil},
		{"lining", besideJoinedWalls(plain, 1, 0.2, 4, 0.2), nil},
		{"upstairs", besideJoinedWalls(ifctest.WallStyle{Base: 3}, 2, 0, 2, 4), nil},
		{"upstairs, from the underside of the floor", besideJoinedWalls(ifctest.WallStyle{Base: 2.7}, 2, 0, 2, 4), nil},
		{"beam", besideJoinedWalls(ifctest.WallStyle{Class: "IfcBeam"}, 2, 0, 2, 4), nil},
		{"only a body", besideJoinedWalls(ifctest.WallStyle{NoAxis: true}, 5, 0, 5, 4), nil},
		{"only a body, but joined elsewhere", func(f *ifctest.File) {
			f.Wall("A", 0, 0, 5, 0)
			f.Joint("", f.StyledWall("B", ifctest.WallStyle{NoAxis: true}, 2, 0.1, 2, 4), atEnd, f.Wall("C", 2, 4, 5, 4), atStart)
		}, []string{"missing-joint B A T"}},
		{"three walls with two joints", func(f *ifctest.File) {
			a, b, c := f.Wall("A", 0, 0, 5, 0), f.Wall("B", 5, 0, 9, 0), f.Wall("C", 5, 0, 5, 4)
			f.Joint("", a, atEnd, b, atStart)
			f.Joint("", a, atEnd, c, atStart)
		}, nil},
		{"connected in another way", func(f *ifctest.File) {
			f.Root("IfcRelConnectsElements", "", nil, f.Wall("A", 0, 0, 5, 0), f.Wall("B", 2, 0, 2, 4))
		}, nil},
		{"bay joined at one end only", func(f *ifctest.File) {
			f.Joint("", f.Wall("A", 0, 0, 5, 0), atPath, f.CurvedWall("B", plain, 2.5, 0, 1.5, 0, math.Pi), atEnd)
		}, []string{"missing-joint B A T"}},
		{"a file with no joints", func(f *ifctest.File) {
			f.Wall("A", 0, 0, 5, 0)
			f.CurvedWall("B", plain, 2.5, 0, 1.5, 0, math.Pi)
		}, []string{"no-joints A B 2"}},
	}, describeWallFaults)
}

// BenchmarkWalls shows that the work grows with the number of walls, also when they all stand in one place.
func BenchmarkWalls(b *testing.B) {
	for _, spacing := range []float64{0, 10} {
		for _, walls := range []int{1000, 10000} {
			b.Run(fmt.Sprintf("spacing=%g/walls=%d", spacing, walls), func(b *testing.B) {
				f := ifctest.New()
				for i := range walls / 2 {
					x := spacing * float64(i)
					f.Joint("", f.Wall("", x, 0, x+5, 0), atEnd, f.Wall("", x+5, 0, x+5, 4), atStart)
				}
				model := analyzeWallPlan(b, f)
				for b.Loop() {
					analysis.AsLinked(model, analysis.Defaults())
				}
			})
		}
	}
}
