package integration

import (
	"fmt"
	"image"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
	"github.com/loadpath/loadpath/web"
)

// viewerServer serves the API and the viewer under a prefix, as a program that embeds them would.
func viewerServer(t *testing.T, options api.Options, wrap ...func(http.Handler) http.Handler) string {
	t.Helper()
	options.Logger = slog.New(slog.DiscardHandler)
	handler := must(api.New(testStore(t), options))(t)
	for _, w := range wrap {
		handler = w(handler)
	}
	server := httptest.NewServer(http.StripPrefix("/under", handler))
	t.Cleanup(server.Close)
	return server.URL + "/under/"
}

func servedPage(t *testing.T, revision store.Revision) string {
	t.Helper()
	return viewerServer(t, api.Options{}) + "#" + url.Values{"model": {revision.Model}}.Encode()
}

func reportPage(t *testing.T, revision store.Revision) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	file := must(os.Create(path))(t)
	report := must(testStore(t).Check(t.Context(), revision, must(builtIn())(t).Rules()))(t)
	if err := web.WriteReport(t.Context(), file, testStore(t), revision, report); err != nil {
		t.Fatal(err)
	}
	if err := file.Close(); err != nil {
		t.Fatal(err)
	}
	return fileAddress(path)
}

func fileAddress(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// servedAndFromDisk runs a test on both forms of the page.
func servedAndFromDisk(t *testing.T, revision store.Revision, test func(t *testing.T, address string)) {
	t.Helper()
	t.Run("served", func(t *testing.T) { test(t, servedPage(t, revision)) })
	t.Run("from disk", func(t *testing.T) { test(t, reportPage(t, revision)) })
}

// strayPortal is a portal with a hinge at the start of its beam, and an orphan connection far to its right.
func strayPortal() *ifctest.File {
	f := ifctest.New()
	portal := f.Portal()
	portal.Beam.Links[0].Release(ifctest.Hinge)
	f.Properties("Pset_Test", map[string]ifctest.Raw{"FireRating": "IFCLABEL('R90')"}, portal.Beam)
	f.Node("Stray", 7, 0, 1)
	return f
}

func isNear(a, b image.Point, pixels int) bool {
	return a.In(image.Rectangle{b, b}.Inset(-pixels))
}

func TestViewerShowsAFindingAndAnItem(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	servedAndFromDisk(t, loadBytes(t, strayPortal().Bytes()), func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.Expect("#side", "1 error", "Orphan connection", "Stray")
		page.Click("#view-front", "")
		whole := page.Picture()
		frame, supports, marker := whole.Of("member").Box(), whole.Of("support").Box(), whole.Of("error").Box()
		if supports.Empty() || supports.Min.Y < frame.Min.Y+frame.Dy()/2 {
			t.Fatalf("the supports are at %v, not under the frame at %v", supports, frame)
		}
		if marker.Empty() || marker.Min.X < supports.Max.X {
			t.Fatalf("the finding is marked at %v, not to the right of the supports at %v", marker, supports)
		}

		page.Click("#finding-groups .row", "Stray")
		page.Expect(".chosen", "At (7, 0, 1) m")
		chosen := page.Picture()
		if chosen.At(chosen.Centre) != page.Colour("error") {
			t.Errorf("the orphan is not lit in the middle of the view, which is %v", chosen.At(chosen.Centre))
		}
		if left := len(chosen.Of("support")); left > 0 {
			t.Errorf("%d pixels of the supports are not dimmed", left)
		}

		page.Press(kb.Escape + "f")
		beam := image.Pt(frame.Min.X+frame.Dx()/4, frame.Min.Y+3)
		page.Picture()
		page.ClickAt(beam)
		page.Expect("#inspector", "Beam", "IfcStructuralCurveMember", "Links 2", "at the start", "rx rigid ry free rz free", "Length 4 m", "Pset_Test FireRating R90")
		if lit := page.Picture().Of("chosen").Box(); lit.Dx() < 200 || lit.Dy() > 14 {
			t.Errorf("what is lit spans %v, which is not the beam alone", lit)
		}

		page.Click("#show-path", "")
		page.Expect("#trace", "Through 2 members")
		if got, want := page.Texts("#trace .name"), []string{"Beam", "B", "Left", "A"}; !slices.Equal(got, want) {
			t.Errorf("the path is %q, want %q", got, want)
		}
		path := page.Picture()
		if lit := path.Of("traced").Box(); lit.Dy() < 150 || lit.Max.X > path.Centre.X {
			t.Errorf("the path spans %v, which is not the left column", lit)
		}

		page.Press("n")
		page.Expect("#trace", "Neighbours")
		if got, want := page.Texts("#trace .name"), []string{"B", "C", "Left", "Right"}; !slices.Equal(got, want) {
			t.Errorf("the neighbours are %q, want %q", got, want)
		}
		b.Open(t, page.Address()).Expect("#inspector", "Beam", "Neighbours 4")

		origin, _, _ := strings.Cut(address, "#")
		for _, request := range page.Requests() {
			if !strings.HasPrefix(request, origin) && !strings.HasPrefix(request, "data:") {
				t.Errorf("the page asked for %s", request)
			}
		}
	})
}

func TestViewerKeepsNamesAsText(t *testing.T) {
	t.Parallel()
	names := []string{
		`</script><script>window.broken=1</script>`, `<img src=x onerror="window.broken=1">`, `"><!--{{.}}&amp;${x}`, `</noscript></template>'Stütze 柱`,
	}
	f := ifctest.New()
	portal := f.Portal()
	for i, name := range names {
		node := f.Node(name, 7, 0, float64(i))
		f.Properties(name, map[string]ifctest.Raw{name: "IFCLABEL('<b>bold</b>')"}, node)
		f.Contain(f.Storey(name, 2*float64(i)), portal.Beam)
	}
	revision := loadBytes(t, f.Bytes())
	revision.File = names[0]
	b := browser.Start(t)
	servedAndFromDisk(t, revision, func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.Expect("#finding-groups", names...)
		for _, name := range names {
			page.Click("#search", "")
			page.Press(name[:8])
			page.Click("#item-matches .item", name)
			page.Expect("#inspector h2", name)
			page.Expect("#attributes", name, "<b>bold</b>")
			page.Select("#level", name)
			page.Click("#search", "")
			page.Press(kb.Escape)
			page.Click("#inspector-close", "")
		}
		page.Picture()
		if browser.Eval[bool](page, `"broken" in window || document.querySelector("img, #attributes b") !== null || document.scripts.length !== 1`) {
			t.Error("a name became markup")
		}
	})
}

func TestViewerPolicyAllowsNoOtherCode(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	servedAndFromDisk(t, loadBytes(t, strayPortal().Bytes()), func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.ExpectError("Content Security Policy")
		page.ExpectError("Trusted")
		page.Expect("#side", "Stray")
		got := browser.Eval[[]bool](page, `[
			() => { document.body.appendChild(document.createElement("p")).innerHTML = "<b></b>"; return true; },
			() => { document.body.appendChild(document.createElement("script")).append("window.ran = true"); return window.ran; },
			() => { document.body.appendChild(document.createElement("style")).append("body { order: 7 }"); return getComputedStyle(document.body).order === "7"; },
		].map((attempt) => { try { return attempt() === true; } catch { return false; } })`)
		if !slices.Equal(got, []bool{false, false, false}) {
			t.Errorf("markup, an inline script and an inline style took effect: %v", got)
		}
	})
}

func TestViewerWorksWithoutWebGL(t *testing.T) {
	t.Parallel()
	b := browser.Start(t, "disable-3d-apis")
	servedAndFromDisk(t, loadBytes(t, strayPortal().Bytes()), func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.Expect("#stage", "No 3D view")
		page.Click("#finding-groups .row", "Stray")
		page.Click(".chosen .item", "Stray")
		page.Expect("#inspector", "It is linked to nothing", "Location (7, 0, 1)", "Orphan connection")
		page.Click("#show-path", "")
		page.Expect("#trace", "No chain of links")
	})
}

func TestViewerDrawsTheSameFarFromTheOrigin(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	draw := func(x, y float64) browser.Pixels {
		f := ifctest.New()
		f.Place(ifctest.P(x, y, 0), ifctest.P(0, 0, 1), ifctest.P(1, 0, 0))
		f.Bar("Short", f.Support("A", ifctest.Fixed, 0, 0, 0), f.Node("B", 0.11, 0.07, 0.13))
		page := b.Open(t, servedPage(t, loadBytes(t, f.Bytes())))
		page.Expect("#side", "No findings")
		return page.Picture().Of("member")
	}
	near, far := draw(0, 0).Box(), draw(4_500_000.3, 5_900_000.3).Box()
	if near.Dy() < 100 || !isNear(near.Min, far.Min, 1) || !isNear(near.Max, far.Max, 1) {
		t.Errorf("the bar spans %v at the origin and %v far from it", near, far)
	}
}

func TestViewerCameraFiltersAndThemes(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	f.Grid(2, 1, 3)
	f.Bar("Apart", f.Support("Foot", ifctest.Fixed, 20, 0, 0), f.Node("Head", 20, 0, 3))
	page := browser.Start(t).Open(t, servedPage(t, loadBytes(t, f.Bytes())))
	page.Expect("#side", "No findings")
	drawn := func() image.Rectangle { return page.Picture().Of("member").Box() }
	proportion := func(view string, want float64) {
		t.Helper()
		if box := drawn(); float64(box.Dx())/float64(box.Dy()) < 0.93*want || float64(box.Dx())/float64(box.Dy()) > 1.07*want {
			t.Errorf("%s: the members span %v, want the proportion %.2f", view, box, want)
		}
	}
	page.Press("2")
	proportion("plan, where the lone column is a point", 12.0/5)
	page.Press("4")
	proportion("side", 5.0/9)
	page.Press("3")
	proportion("front", 20.0/9)

	front := drawn()
	page.Do(chromedp.Focus(chromedp.ID("canvas")), chromedp.KeyEvent(kb.ArrowRight, chromedp.KeyModifiers(kb.ModifierShift)))
	if moved := drawn(); !isNear(moved.Min, front.Min.Add(image.Pt(40, 0)), 1) {
		t.Errorf("after a pan of 40 pixels the members span %v; before, %v", moved, front)
	}
	page.Press("f-")
	if small := drawn(); !isNear(small.Size(), front.Size().Mul(4).Div(5), 4) {
		t.Errorf("zoomed out by a fifth the members span %v; before, %v", small, front)
	}
	page.Do(chromedp.MouseEvent("mousePressed", 800, 150, chromedp.ButtonLeft), chromedp.MouseEvent("mouseMoved", 800, 450, chromedp.ButtonLeft),
		chromedp.MouseEvent("mouseReleased", 800, 450, chromedp.ButtonLeft))
	proportion("dragged down to a plan", 12.0/5)

	page.Press("3")
	page.Select("#level", "+6.00")
	if storey := drawn(); storey.Dy() > front.Dy()/2 || len(page.Picture().Of("support")) > 0 {
		t.Errorf("one storey spans %v, and the whole %v", storey, front)
	}
	page.Select("#level", "All levels")
	page.Click("#legend .support", "")
	if left := len(page.Picture().Of("support")); left > 0 {
		t.Errorf("%d pixels of hidden supports show", left)
	}

	page.Select("#colouring", "connected part")
	parts := page.Picture()
	if main, apart := parts.Of("part-0").Box(), parts.Of("part-1").Box(); main.Empty() || apart.Min.X < main.Max.X {
		t.Errorf("the largest part is at %v and the other at %v", main, apart)
	}

	light := parts.At(parts.Frame.Min)
	page.Click("#theme", "")
	if dark := page.Picture().At(parts.Frame.Min); light.G < 200 || dark.G > 50 || dark != page.Colour("stage") {
		t.Errorf("the background goes from %v to %v", light, dark)
	}
}

func TestViewerShowsWallsAndJoints(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	through, stem := f.Wall("Through", 0, 0, 6, 0), f.Wall("Stem", 3, 0, 3, 4)
	joint := f.Joint("Tee", stem, "ATSTART", through, "ATPATH")
	b := browser.Start(t)
	servedAndFromDisk(t, loadBytes(t, f.Bytes()), func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.Expect("#legend", "Walls", "T joint")
		page.Press("2")
		plan := page.Picture()
		tag := plan.Of("joint").Box()
		if tag.Empty() || tag.Dx() > 20 || tag.Min.Y < plan.Centre.Y {
			t.Fatalf("the joint's tag spans %v, not the foot of the T", tag)
		}
		page.ClickAt(tag.Min.Add(tag.Max).Div(2))
		page.Expect("#inspector", fmt.Sprintf("IfcRelConnectsPathElements #%d", joint.ID), "Stem", "at its start", "Through", "along its path", "Shape T", "Angle 90°")
		page.ClickAt(page.Picture().Centre)
		page.Expect("#inspector h2", "Stem")
	})
}

func TestViewerWalksThePathOfTheLoadPathQuery(t *testing.T) {
	t.Parallel()
	revision := loadFile(t, "../examples/house.ifc")
	page := browser.Start(t, "disable-3d-apis").Open(t, reportPage(t, revision))
	page.Expect("#side", "Orphan connection")
	for _, row := range rows(t, revision, `MATCH (m:Member {rev: $rev}) RETURN m.id ORDER BY m.supportDistance DESC, m.id LIMIT 12`) {
		var want []string
		for _, step := range queryRows(t, revision, "load-path", map[string]any{"item": fmt.Sprint(row[0])}) {
			want = append(want, fmt.Sprintf("#%d", step[1]))
		}
		browser.Eval[string](page, "location.hash = %s", fmt.Sprintf("item=%d&show=path", row[0]))
		page.Expect("#inspector header", fmt.Sprintf("#%d", row[0]))
		if got := page.Texts("#trace .id"); !slices.Equal(got, want) {
			t.Errorf("from #%d the page goes by %v, and the query by %v", row[0], got, want)
		}
	}
}
