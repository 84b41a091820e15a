package browser

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"

	"github.com/chromedp/chromedp"
)

// Picture is a screenshot of the 3D view, in the page's coordinates.
type Picture struct {
	image image.Image
	page  *Page
	// Frame is the part of the view that the toolbar, legend and axis triad leave clear.
	Frame image.Rectangle
	// Centre is the middle of the view.
	Centre image.Point
	covers []image.Rectangle
}

// Picture waits until the view has come to rest, and takes its picture.
func (p *Page) Picture() Picture {
	p.t.Helper()
	p.WaitUntil("the view to be drawn", func() bool {
		return Eval[bool](p, `new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() =>
			resolve(document.getElementById("notice").hidden && document.getElementById("canvas").ariaBusy === "false"))))`)
	})
	shot, err := png.Decode(bytes.NewReader(run(p, chromedp.CaptureScreenshot())))
	if err != nil {
		p.t.Fatal(err)
	}
	view := p.boxes("#canvas")[0]
	const triad = 130
	return Picture{
		image: shot, page: p, Frame: view.Inset(3), Centre: view.Min.Add(view.Max).Div(2),
		covers: append(p.boxes(".float, #tip"), image.Rectangle{view.Max.Sub(image.Pt(triad, triad)), view.Max}),
	}
}

func (p *Page) boxes(selector string) (boxes []image.Rectangle) {
	p.t.Helper()
	for _, b := range Eval[[][4]int](p, visible+`.map((e) => e.getBoundingClientRect()).map((b) => [b.left, b.top, b.right, b.bottom].map(Math.round))`, selector) {
		boxes = append(boxes, image.Rect(b[0], b[1], b[2], b[3]))
	}
	return boxes
}

// Pixels are places in a picture, row by row.
type Pixels []image.Point

// Of returns the pixels that have a colour of the style sheet, such as "support". The far side of a model is drawn
// paler, so any mix of that colour with less than its own share of the background counts.
func (pic Picture) Of(name string) (found Pixels) {
	pic.page.t.Helper()
	ink, paper := pic.page.Colour(name), pic.page.Colour("stage")
	for y := pic.Frame.Min.Y; y < pic.Frame.Max.Y; y++ {
		for x := pic.Frame.Min.X; x < pic.Frame.Max.X; x++ {
			if at := image.Pt(x, y); isMix(pic.At(at), ink, paper) && !pic.covered(at) {
				found = append(found, at)
			}
		}
	}
	return found
}

func (pic Picture) covered(at image.Point) bool {
	return slices.ContainsFunc(pic.covers, at.In)
}

// At returns the colour of a pixel.
func (pic Picture) At(at image.Point) color.RGBA {
	c, _ := color.RGBAModel.Convert(pic.image.At(at.X, at.Y)).(color.RGBA)
	return c
}

func isMix(c, ink, paper color.RGBA) bool {
	from := func(c color.RGBA) [3]float64 {
		return [3]float64{float64(c.R) - float64(paper.R), float64(c.G) - float64(paper.G), float64(c.B) - float64(paper.B)}
	}
	dot := func(a, b [3]float64) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
	seen, full := from(c), from(ink)
	share := dot(seen, full) / dot(full, full)
	const stray = 4
	return share > 0.55 && share < 1.02 && dot(seen, seen)-share*dot(seen, full) < stray*stray
}

// Colour returns a colour of the style sheet in the present theme.
func (p *Page) Colour(name string) color.RGBA {
	p.t.Helper()
	text := Eval[string](p, `(() => {
		const probe = document.head.appendChild(document.createElement("i"));
		probe.style.color = "var(--" + %s + ")";
		return getComputedStyle(probe).color;
	})()`, name)
	c := color.RGBA{A: 255}
	if _, err := fmt.Sscanf(text, "rgb(%d, %d, %d)", &c.R, &c.G, &c.B); err != nil {
		p.t.Fatalf("the colour %s is %q: %v", name, text, err)
	}
	return c
}

// Box returns the smallest rectangle around the pixels.
func (pixels Pixels) Box() (box image.Rectangle) {
	for _, at := range pixels {
		box = box.Union(image.Rectangle{at, at.Add(image.Pt(1, 1))})
	}
	return box
}

// ClickAt clicks a pixel.
func (p *Page) ClickAt(at image.Point) {
	p.t.Helper()
	p.Do(chromedp.MouseClickXY(float64(at.X), float64(at.Y)))
}
