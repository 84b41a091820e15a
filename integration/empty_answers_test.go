package integration

import (
	"net/http"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func TestAClassTakesInItsSubtypes(t *testing.T) {
	t.Parallel()
	f := ifctest.NewIFC2X3()
	for _, class := range []string{"IfcWallStandardCase", "IfcWall", "IfcBeam", "IfcFurnishingElement"} {
		f.Root(class, class, nil, nil, nil, nil)
	}
	model := startAPI(t, testStore(t), api.Options{}).model(loadBytes(t, f.Bytes()).Model)
	model.get("/elements?class=ifcwall").has("items/*/class", []string{"IfcWallStandardCase", "IfcWall"})
	model.get("/elements?class=IfcWallStandardCase").has("items/*/class", []string{"IfcWallStandardCase"})
	model.get("/elements?class=IfcBuiltElement").has("items/*/class", []string{"IfcWallStandardCase", "IfcWall", "IfcBeam"})
	model.get("/elements?class=IfcWal").wantProblem(http.StatusUnprocessableEntity, `did you mean "IfcWall"`)
	model.get("/joints?class=Beam").wantProblem(http.StatusUnprocessableEntity, `did you mean "IfcBeam"`)
}

func TestElementsWithoutMember(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	element := func(class, name string) *ifctest.Instance { return f.Root(class, name, nil, nil, nil, nil, nil) }
	want := func(rows ...string) {
		t.Helper()
		if diff := cmp.Diff(rows, rowsAsText(t, queryTable(t, loadBytes(t, f.Bytes()), "elements-without-member", nil), "name why")); diff != "" {
			t.Error(diff)
		}
	}
	element("IfcRoof", "Eaves")
	want("Eaves The file has no analysis model.")

	north, east, south := element("IfcWall", "North"), element("IfcWall", "East"), element("IfcWall", "South")
	f.Aggregate(element("IfcWall", "Covered"), north)
	f.Aggregate(element("IfcWall", "Half covered"), east, south)
	f.Idealise(f.LooseBar("N", ifctest.P(0, 0, 0), ifctest.P(0, 0, 3)), north)
	f.Idealise(f.LooseBar("E", ifctest.P(4, 0, 0), ifctest.P(4, 0, 3)), east)
	want("Eaves No member is assigned to it.", "South No member is assigned to it.")
}
