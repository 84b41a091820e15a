package integration

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func TestAPILookups(t *testing.T) {
	const dollars, repeated, shared, digits = "1$$$$$$$$$$$$$$$$$$$$_", "2repeated0000000000000", "3shared000000000000000", "0000000000000000000001"
	f := ifctest.New()
	p := f.Portal()
	p.Beam.Set(1, dollars)
	p.Left.Set(1, repeated)
	p.Right.Set(1, repeated)
	p.A.Set(1, shared)
	p.Left.Links[0].Set(1, shared)
	p.D.Set(1, digits)
	hinge := p.Beam.Links[0].Release(ifctest.Condition{ifctest.Rigid, ifctest.Rigid, ifctest.Rigid, ifctest.Rigid, 5000, ifctest.Free})
	slab := f.LooseSlab("Slab", []geom.Vec{ifctest.P(0, 0, 3.25), ifctest.P(4, 0, 3.25), ifctest.P(4, 2, 3.25), ifctest.P(0, 2, 3.25)})
	offset := f.Link(slab, p.C).Eccentric(ifctest.P(4, 0, 3.25), ifctest.P(4, 0, 3))
	stray := f.Node("Stray", 9, 9, 9)
	f.Node("Stütze/1", 12, 9, 9)
	south, east, inner := f.Wall("South", 0, 10, 6, 10), f.Wall("East", 6, 10, 6, 14), f.Wall("Inner", 3, 10, 3, 14)
	tee := f.Joint("Tee", inner, ifctest.AtStart, south, ifctest.AtPath)
	corner := f.Joint("Corner", south, ifctest.AtEnd, east, ifctest.AtStart)
	f.Joint("Again", south, ifctest.AtEnd, east, ifctest.AtStart)
	containment := f.Contain(f.Storey("Ground", 0), south, east, inner)
	revision := loadBytes(t, f.Bytes())
	root := startAPI(t, testStore(t), api.Options{})
	model := root.model(revision.Model)
	item := func(ref any) string { return "/items/" + url.PathEscape(fmt.Sprint(ref)) }

	t.Run("a member has its links", func(t *testing.T) {
		model.in(t).get(item(p.Beam.ID)).want(http.StatusOK).
			has("model", revision.Model).has("revision", 1).has("globalId", dollars).has("class", "IfcStructuralCurveMember").
			has("labels", []string{"CurveMember", "Member"}).has("properties/endPoint", []int{4, 0, 3}).has("properties/rev", nil).
			has("links/*/id", []int64{hinge.ID, p.Beam.Links[1].ID}).has("links/*/connection/name", []string{"B", "C"}).
			has("links/*/at", []string{"start", "end"}).has("links/0/globalId", hinge.GlobalID()).
			has("links/*/release", []any{map[string]any{
				"ux": "rigid", "uy": "rigid", "uz": "rigid", "rx": "rigid", "ry": "spring", "ryStiffness": 5000, "rz": "free",
			}, nil}).
			has("joints", []any{}).has("findings", []any{})
	})
	t.Run("a connection has the same links", func(t *testing.T) {
		model.in(t).get(item(p.C.ID)).has("links/*/member/name", []string{"Beam", "Right", "Slab"}).
			has("links/*/connection/name", []string{"C", "C", "C"}).has("links/2/eccentricity", []float64{0, 0, 0.25})
	})
	t.Run("a wall has its joints", func(t *testing.T) {
		model.in(t).get(item(south.ID)).has("joints/*/name", []string{"Tee", "Corner", "Again"}).has("joints/*/shape", []string{"T", "L", "L"}).
			has("joints/0/relating/name", "Inner").has("joints/0/related/name", "South").has("joints/0/relatedAt", "ATPATH").
			has("joints/1/relating/name", "South").has("joints/1/location", []int{6, 10, 0})
	})
	t.Run("an item has its findings", func(t *testing.T) {
		model.in(t).get(item(stray.ID)).has("findings/*/rule", []string{"orphan-connection"}).has("findings/0/items/*/id", []int64{stray.ID})
	})
	t.Run("a relationship resolves", func(t *testing.T) {
		c := model.in(t)
		for _, ref := range []any{offset.ID, offset.GlobalID()} {
			c.get(item(ref)).has("id", offset.ID).has("type", "CONNECTS").has("class", "IfcRelConnectsWithEccentricity").
				has("links/*/member/id", []int64{slab.ID}).has("links/*/connection/id", []int64{p.C.ID})
		}
		for _, ref := range []any{tee.ID, tee.GlobalID()} {
			c.get(item(ref)).has("id", tee.ID).has("type", "JOINS").has("joints/*/shape", []string{"T"}).has("links", []any{})
		}
		c.get(item(containment.GlobalID())).has("id", containment.ID).has("type", "CONTAINED_IN")
	})
	t.Run("references", func(t *testing.T) {
		c := model.in(t)
		for _, ref := range []string{dollars, strings.ReplaceAll(dollars, "$", "%24"), fmt.Sprint("%23", p.Beam.ID), "Beam", "name:Beam"} {
			c.get("/items/"+ref).has("id", p.Beam.ID)
		}
		c.get(item(digits)).has("id", p.D.ID)
		c.get(item("Stütze/1")).has("name", "Stütze/1")
		c.get(item(repeated)).wantProblem(http.StatusConflict, repeated).has("ids", []int64{p.Left.ID, p.Right.ID}).has("items/*/name", []string{"Left", "Right"})
		c.get(item(shared)).wantProblem(http.StatusConflict, shared).has("ids", []int64{p.A.ID, p.Left.Links[0].ID})
		c.get(item(repeated)+"/neighbors").wantProblem(http.StatusConflict, repeated).has("ids", []int64{p.Left.ID, p.Right.ID})
		for _, ref := range []string{"999999", "99999999999999999999999", "-1", "'}) DETACH DELETE i //", "\x00"} {
			c.get(item(ref)).wantProblem(http.StatusNotFound, "no item")
		}
	})
	t.Run("filters", func(t *testing.T) {
		for path, want := range map[string]string{
			"members?": "Left Beam Right Slab", "members?kind=surface&": "Slab", "members?kind=curve&name=T&": "Left Right",
			"members?class=ifcstructuralsurfacemember&": "Slab", "members?class=IfcWall&": "",
			"members?box=3,1,2,1,-1,3&": "Beam", "members?box=1,1,0,2,1.5,9&": "Slab",
			"connections?support=true&": "A D", "connections?support=false&": "B C Stray Stütze/1",
			"connections?kind=curve&": "", "connections?kind=point&name=ST%C3%9C&": "Stütze/1", "connections?box=0,0,0,0,0,3&": "A B",
			"elements?kind=wall&": "South East Inner", "elements?name=east&": "East",
			"joints?": "Corner Again Tee", "joints?shape=T&": "Tee", "joints?name=corn&": "Corner",
			"joints?class=IfcWall&": "", "joints?box=5,9,0,7,11,1&": "Corner Again",
		} {
			for _, limit := range []int{1, 100} {
				got := model.in(t).pages(fmt.Sprint("/", path, "limit=", limit), "name")
				wantSameJSON(t, path, append([]any{}, got...), strings.Fields(want))
			}
		}
		model.in(t).get("/joints?limit=1").has("items/0/id", corner.ID).has("items/0/related/name", "East")
	})
	t.Run("findings", func(t *testing.T) {
		c := model.in(t)
		c.get("/findings").has("items", findings(t, revision, "orphan-connection")).has("total", 2).has("next", nil).
			has("rules/*/status", []string{"passed", "failed", "passed"})
		wantSameJSON(t, "pages", c.pages("/findings?limit=1&rule=orphan-connection,short-member&severity=error", "items/0/name"), []string{"Stray", "Stütze/1"})
		c.get("/findings?box=8,8,8,10,10,10").has("items/*/items/0/name", []string{"Stray"})
		c.get("/findings?severity=info").has("items", []any{})
		c.get("/findings?rule=short-member").has("total", 0)
		c.get("/findings?rule=orphan").wantProblem(http.StatusUnprocessableEntity, `no rule named "orphan"`)
	})
	t.Run("traversals", func(t *testing.T) {
		c := model.in(t)
		c.get(item(p.Left.ID)+"/neighbors").has("items/*/name", []string{"A", "B"})
		wantSameJSON(t, "neighbors", c.pages(item(p.Left.ID)+"/neighbors?depth=2&limit=2", "name"), []string{"A", "B", "Beam"})
		c.get(item(p.Left.ID)+"/neighbors?depth=1000").wantProblem(http.StatusUnprocessableEntity, "depth")
		c.get(item(slab.ID)+"/load-path").has("items/*/name", []string{"Slab", "C", "Right", "D"})
		c.get(item(stray.ID)+"/load-path").has("items", []any{})
		c.get("/path?from=B&to=D").has("items/*/name", []string{"B", "Beam", "C", "Right", "D"})
		c.get("/path?from=B").wantProblem(http.StatusUnprocessableEntity, "query.to")
		c.get("/path?from=B&to=nowhere").wantProblem(http.StatusNotFound, "nowhere")
	})
	t.Run("queries", func(t *testing.T) {
		c := model.in(t)
		want := queryTable(t, revision, "neighbors", map[string]any{"item": "Beam", "depth": 2})
		c.post("/queries/neighbors", map[string]any{"params": map[string]any{"item": p.Beam.ID, "depth": 2}}).
			has("columns", want.Columns).has("rows", want.Rows).has("revision", 1)
		c.send(http.MethodPost, "/queries/orphan-connections", nil).has("rows/*/3", []string{"Stray", "Stütze/1"})
		c.post("/queries/neighbors", struct{}{}).wantProblem(http.StatusUnprocessableEntity, "needs the parameter item")
		c.post("/queries/neighbors", map[string]any{"item": "Beam"}).wantProblem(http.StatusUnprocessableEntity, "body.item")
		c.post("/queries/nothing", struct{}{}).wantProblem(http.StatusNotFound, "no query is named")
		c.send(http.MethodPost, "/queries/neighbors", strings.NewReader("{")).wantProblem(http.StatusBadRequest, "body")
		c.send(http.MethodPost, "/queries/neighbors", strings.NewReader("{}"), "Content-Type: text/plain").wantProblem(http.StatusUnsupportedMediaType, "send JSON")
		c.post("/queries/neighbors", strings.Repeat("x", 16<<20)).wantProblem(http.StatusRequestEntityTooLarge, "too large")
		c.post("/cypher", map[string]any{"query": "RETURN 1"}).wantProblem(http.StatusForbidden, "--allow-cypher")

		small := startAPI(t, testStore(t), api.Options{MaxRows: 1}).model(revision.Model)
		small.post("/queries/orphan-connections", struct{}{}).wantProblem(http.StatusUnprocessableEntity, "max-rows")
		small.get("/members?limit=50").has("items/*/name", []string{"Left"})
	})
	t.Run("catalogue", func(t *testing.T) {
		var queries []string
		for _, query := range must(builtIn())(t).Queries() {
			queries = append(queries, query.Name)
		}
		wantSameJSON(t, "queries", root.in(t).pages("/v1/queries?limit=7", "name"), queries)
		wantSameJSON(t, "rules", root.in(t).pages("/v1/rules?limit=2", "name"), []string{"floating-part", "orphan-connection", "short-member"})
	})
	t.Run("bad parameters", func(t *testing.T) {
		c := model.in(t)
		cursor := fmt.Sprint(c.get("/members?limit=1").at("next"))
		for path, words := range map[string]string{
			"/members?limit=0": "query.limit", "/members?limit=10001": "query.limit", "/members?revision=0": "query.revision",
			"/members?kind=point": "query.kind", "/members?knid=curve": "unknown query parameter", "/members?name=": "is empty",
			"/members?box=1,2,3": "query.box", "/members?box=0,0,0,1,1,NaN": "query.box", "/members?name=a&name=b": "more than once",
			"/members?cursor=nonsense": "query.cursor", "/connections?cursor=" + cursor: "query.cursor",
			"/members?kind=curve&cursor=" + cursor: "same filters", "/members?revision=2&cursor=" + cursor: "belongs to revision 1",
		} {
			c.get(path).wantProblem(http.StatusUnprocessableEntity, words)
		}
		for _, path := range []string{"/items/%ff", "/members?name=%ff", "/members?name=%zz"} {
			c.get(path).wantProblem(http.StatusBadRequest, "")
		}
		c.get("/members?revision=2").wantProblem(http.StatusNotFound, "no revision 2")
		c.get("/nothing").wantProblem(http.StatusNotFound, "no route")
		c.get("/members/").wantProblem(http.StatusNotFound, "no route")
		c.send(http.MethodPut, "", nil).wantProblem(http.StatusMethodNotAllowed, "").hasHeader("Allow", "GET, HEAD, DELETE")
		for _, path := range []string{"", "/revisions", "/members", "/findings", "/items/1", "/diff"} {
			root.in(t).model("never loaded").get(path).wantProblem(http.StatusNotFound, "no model")
		}
	})
}

func TestAPIShortensTheFindingsOfAnItem(t *testing.T) {
	f := ifctest.New()
	f.Portal()
	last := f.Node("start", 0, 9, 0)
	for i := range 30 {
		next := f.Node(fmt.Sprint("N", i), float64(i+1), 9, 0)
		f.Bar(fmt.Sprint("floating ", i), last, next)
		last = next
	}
	c := startAPI(t, testStore(t), api.Options{}).model(loadBytes(t, f.Bytes()).Model)
	all := c.get("/findings").at("items/0/items").([]any)
	c.get("/items/floating 29").has("findings/*/rule", []string{"floating-part"}).has("findings/0/itemCount", 30).has("findings/0/items", all[:20])
}

func TestAPIAnswersEachOfManyLookupsAtOnce(t *testing.T) {
	f := ifctest.New()
	nodes := f.Grid(2, 2, 1)
	model := startAPI(t, testStore(t), api.Options{}).model(loadBytes(t, f.Bytes()).Model)
	alone := map[string]string{}
	for _, node := range nodes {
		reply := model.get(fmt.Sprint("/items/", node.ID)).want(http.StatusOK).has("id", node.ID)
		alone[fmt.Sprint(node.ID)], alone[node.GlobalID()] = string(reply.body), string(reply.body)
	}
	var clients sync.WaitGroup
	for i := range 16 {
		clients.Go(func() {
			t.Run(fmt.Sprint("client ", i), func(t *testing.T) {
				for ref, want := range alone {
					if got := string(model.in(t).get("/items/" + ref).body); got != want {
						t.Errorf("%s: got %s, want %s", ref, got, want)
					}
				}
				model.in(t).get("/items/999999").want(http.StatusNotFound)
			})
		})
	}
	clients.Wait()
}
