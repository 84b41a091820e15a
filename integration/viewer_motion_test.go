package integration

import (
	"image"
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func TestViewerPlaysAMechanismOverTheStillFrame(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	servedAndFromDisk(t, loadBytes(t, swayingPortal(false)), func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.Click("#finding-groups .row", "without strain")

		// With reduced motion it stands at full swing.
		page.Expect("#motion", "Play", "Releases that allow it")
		paused := page.Picture()
		still, moved, marks := paused.Of("plain").Box(), paused.Of("error").Box(), paused.Of("traced")
		if still.Dx() < 200 || moved.Max.X-still.Max.X < still.Dx()/10 || moved.Min.X < still.Min.X-4 {
			t.Fatalf("the portal is at %v, and has swayed to %v", still, moved)
		}
		middle := still.Min.Add(still.Max).Div(2)
		for _, corner := range []image.Point{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
			if !slices.ContainsFunc(marks, func(at image.Point) bool {
				return (at.X-middle.X)*corner.X > still.Dx()/5 && (at.Y-middle.Y)*corner.Y > still.Dy()/3
			}) {
				t.Errorf("no release is marked at the corner %v", corner)
			}
		}
		if again := page.Picture().Of("error").Box(); again != moved {
			t.Errorf("paused, it moved from %v to %v", moved, again)
		}

		page.Click("#play", "Play")
		page.Expect("#play", "Pause")
		page.WaitUntil("it to sway back", func() bool { return page.Picture().Of("error").Box().Max.X < moved.Max.X-5 })
		page.Press("m")
		page.Expect("#play", "Play")
		if got := page.Picture().Of("error").Box(); got != moved {
			t.Errorf("paused again it is at %v, and was at %v", got, moved)
		}

		page.Press(kb.Escape)
		if left := page.Picture().Of("traced"); len(left) > 0 || page.Text("#motion") != "" {
			t.Errorf("with nothing chosen, releases are marked at %v", left.Box())
		}
	})
}

func TestViewerShowsWhatSpinsOrTipsAndPlaysItUnasked(t *testing.T) {
	t.Parallel()
	revision := loadBytes(t, changedPortal(func(f *ifctest.File, p ifctest.Portal) {
		setSupports(f, ifctest.Pinned, p.A, p.D)
		p.Beam.Links[0].Release(ifctest.Pinned)
		p.Beam.Links[1].Release(ifctest.Pinned)
	}))
	page := browser.Start(t).Open(t, reportPage(t, revision))
	page.Click("#finding-groups .row", "spin about its own axis")
	if vanes := page.Picture().Of("error").Box(); vanes.Dy() < 45 {
		t.Errorf("the beam spans %v, so nothing shows it spin", vanes)
	}

	// The portal tips towards the eye of the front view, which it opened in.
	page.Click("#finding-groups .row", "turn about the line")
	tipped := page.Picture()
	if page.Text("#view-3d[aria-pressed=true]") == "" || len(tipped.Of("plain")) < 500 || len(tipped.Of("error")) < 500 {
		t.Errorf("it is at %v, and has tipped to %v", tipped.Of("plain").Box(), tipped.Of("error").Box())
	}

	page.Do(browser.AllowMotion())
	page.Expect("#play", "Pause")
}
