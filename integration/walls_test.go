package integration

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

var wallFixtures = []ruleFixture{
	{"duplicate-joint", cypher.Warning, []string{"W1", "W2"}, "One joint is written twice", func(s *soundSketch) {
		s.Joint("Again", s.w2, ifctest.AtStart, s.w1, ifctest.AtEnd)
	}},
	{"joint-type-mismatch", cypher.Warning, []string{"W1", "W3"}, "'W1' is declared ATSTART but meets 'W3' 2.0 m from its start (ATPATH), " +
		"and 'W3' is declared ATPATH but meets 'W1' at its start (ATSTART). The two connection types are in each other's place", func(s *soundSketch) {
		s.tee.Set(10, ifctest.AtPath).Set(11, ifctest.AtStart)
	}},
	{"joint-type-mismatch", cypher.Warning, []string{"W1", "W2"}, "'W2' is declared ATEND but meets 'W1' at its start (ATSTART). Correct", func(s *soundSketch) {
		s.corner.Set(10, ifctest.AtEnd)
	}},
	{"joint-gap", cypher.Warning, []string{"W2", "Far"}, "stand 700 mm apart in plan and 500 mm apart in height", func(s *soundSketch) {
		s.Joint("Reach", s.w2, ifctest.AtPath, s.StyledWall("Far", ifctest.WallStyle{Base: 3.5}, 5.8, 2, 9, 2), ifctest.AtStart)
	}},
	{"missing-joint", cypher.Warning, []string{"W3", "W1"}, "A T has no joint: 'W3' ends against 'W1'", func(s *soundSketch) {
		s.Remove(s.tee)
	}},
	{"missing-joint", cypher.Info, []string{"W2", "W1"}, "no wall joints, though walls meet in 2 places", func(s *soundSketch) {
		s.Remove(s.tee, s.corner)
	}},
	{"undefined-joint", cypher.Info, []string{"Tee", "W1", "W3"}, "Their axes give a T (ATPATH to ATSTART)", func(s *soundSketch) {
		s.tee.Set(11, ifctest.NotDefined)
	}},
}

func TestWallRulesFindTheirFault(t *testing.T) { runRuleFixtures(t, wallFixtures) }

// wantWallRows compares by JSON, in which a sketch's instances stand for their ids.
func wantWallRows(t *testing.T, got [][]any, want ...[]any) {
	t.Helper()
	for _, row := range want {
		for i, value := range row {
			if instance, ok := value.(*ifctest.Instance); ok {
				row[i] = instance.ID
			}
		}
	}
	gotJSON, _ := json.Marshal(append([][]any{}, got...))
	wantJSON, _ := json.Marshal(append([][]any{}, want...))
	if string(gotJSON) != string(wantJSON) {
		t.Errorf("got  %s\nwant %s", gotJSON, wantJSON)
	}
}

func TestWallQueries(t *testing.T) {
	t.Parallel()
	const start, end, path = ifctest.AtStart, ifctest.AtEnd, ifctest.AtPath
	f := ifctest.New()
	cavity := ifctest.WallStyle{Layers: []ifctest.Layer{{Material: "Brick", Thickness: 0.1, Priority: 60}, {Material: "Block", Thickness: 0.15, Priority: 90}}}
	stud := ifctest.WallStyle{Layers: []ifctest.Layer{{Material: "Stud", Thickness: 0.1, Priority: 30}}}
	south, more, east := f.StyledWall("South", cavity, 0, 0, 6, 0), f.StyledWall("More", cavity, 6, 0, 8, 0), f.Wall("East", 8, 4, 8, 0)
	left, right := f.StyledWall("Left", stud, 2, 0, 2, 3), f.Wall("Right", 4, 0, 4, 2)
	shed, yard := f.Wall("Shed", 20, 0, 21, 0), f.Wall("Yard", 20.5, -0.75, 20.5, 0.75)
	f.Wall("Alone", 30, 0, 35, 0)
	inLine, corner := f.Joint("In line", south, end, more, start), f.Joint("Corner", east, end, more, end)
	vague := f.Joint("Vague", right, ifctest.NotDefined, south, ifctest.NotDefined)
	tee := f.Joint("Tee", south, path, left, start).Set(9, ifctest.List{70})
	cross := f.Joint("Cross", shed, path, yard, path)
	revision := loadBytes(t, f.Bytes())
	at := func(x float64) []float64 { return []float64{x, 0, 0} }

	t.Run("wall-joints", func(t *testing.T) {
		vagueRow := []any{vague, "T", right, "Right", "NOTDEFINED", south, "South", "NOTDEFINED", south, "South", true, 90, at(4)}
		teeRow := []any{tee, "T", south, "South", path, left, "Left", start, south, "South", false, 90, at(2)}
		wantWallRows(t, queryRows(t, revision, "wall-joints", nil),
			[]any{inLine, "straight", south, "South", end, more, "More", start, nil, nil, false, 180, at(6)},
			[]any{corner, "L", east, "East", end, more, "More", end, nil, nil, false, 90, at(8)},
			vagueRow, teeRow,
			[]any{cross, "X", shed, "Shed", path, yard, "Yard", path, nil, nil, false, 90, at(20.5)})
		wantWallRows(t, queryRows(t, revision, "wall-joints", map[string]any{"shape": "T"}), vagueRow, teeRow)
	})
	t.Run("element-joints", func(t *testing.T) {
		wantWallRows(t, queryRows(t, revision, "element-joints", map[string]any{"element": "South"}),
			[]any{tee, "T", path, path, left, "Left", start, false, 90, at(2)},
			[]any{vague, "T", "NOTDEFINED", path, right, "Right", "NOTDEFINED", true, 90, at(4)},
			[]any{inLine, "straight", end, end, more, "More", start, false, 180, at(6)})
		wantWallRows(t, queryRows(t, revision, "element-joints", map[string]any{"element": "Alone"}))
	})
	t.Run("wall-runs", func(t *testing.T) {
		outer := []any{1, 1, 3, 12, false, []int64{south.ID, more.ID, east.ID}, []string{"South", "More", "East"}}
		wantWallRows(t, queryRows(t, revision, "wall-runs", nil), outer,
			[]any{2, 1, 1, 3, false, []int64{left.ID}, []string{"Left"}},
			[]any{3, 1, 1, 2, false, []int64{right.ID}, []string{"Right"}},
			[]any{5, 2, 1, 1.5, false, []int64{yard.ID}, []string{"Yard"}},
			[]any{4, 2, 1, 1, false, []int64{shed.ID}, []string{"Shed"}})
		wantWallRows(t, queryRows(t, revision, "wall-runs", map[string]any{"wall": "East"}), outer)
	})
	t.Run("joint-layers", func(t *testing.T) {
		none := []int{}
		wantWallRows(t, queryRows(t, revision, "joint-layers", map[string]any{"joint": tee.ID}),
			[]any{tee, "T", south, "South", 1, "Brick", 0.1, 60, "layer", "yields", none},
			[]any{tee, "T", south, "South", 2, "Block", 0.15, 90, "layer", "wins", []int{1}},
			[]any{tee, "T", left, "Left", 1, "Stud", 0.1, 70, "joint", "yields", []int{1}})
		wantWallRows(t, queryRows(t, revision, "joint-layers", map[string]any{"element": "More"}),
			[]any{inLine, "straight", south, "South", 1, "Brick", 0.1, 60, "layer", "yields", none},
			[]any{inLine, "straight", south, "South", 2, "Block", 0.15, 90, "layer", "ties", []int{1}},
			[]any{inLine, "straight", more, "More", 1, "Brick", 0.1, 60, "layer", "yields", none},
			[]any{inLine, "straight", more, "More", 2, "Block", 0.15, 90, "layer", "ties", []int{1}},
			[]any{corner, "L", east, "East", 1, "Masonry", 0.2, nil, nil, nil, none},
			[]any{corner, "L", more, "More", 1, "Brick", 0.1, 60, "layer", nil, none},
			[]any{corner, "L", more, "More", 2, "Block", 0.15, 90, "layer", nil, none})
	})
}

func TestWallJointsOfTheRevitDuplex(t *testing.T) {
	t.Parallel()
	revision := loadFile(t, filepath.Join(harness.Corpus(t), "wall-revit2011-duplex-ifc2x3.ifc"))
	for shape, want := range map[string]int{"T": 40, "L": 39, "straight": 3, "X": 0, "unknown": 0} {
		if got := len(queryRows(t, revision, "wall-joints", map[string]any{"shape": shape})); got != want {
			t.Errorf("%d joints are %s, want %d", got, shape, want)
		}
	}
}
