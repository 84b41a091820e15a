package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// Page is a tab. Its methods end the test when they fail.
type Page struct {
	t   testing.TB
	ctx context.Context //nolint:containedctx // chromedp keeps a tab in a context

	mutex            sync.Mutex
	errors, requests []string
	expected         []func(string) bool
}

func (p *Page) record(list *[]string, text string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	*list = append(*list, text)
}

// ExpectError lets the console show errors that contain a text, as it does for every refused request.
func (p *Page) ExpectError(part string) {
	p.expected = append(p.expected, func(text string) bool { return strings.Contains(text, part) })
}

// Requests returns the addresses that the page has asked for.
func (p *Page) Requests() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.Clone(p.requests)
}

// AllowMotion takes back the wish for reduced motion that each page starts with.
func AllowMotion() chromedp.Action[chromedp.Void] { return prefer("light", "no-preference") }

// prefer sets the system's colour scheme, and whether it wants less motion.
func prefer(scheme, motion string) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
			{Name: "prefers-color-scheme", Value: scheme}, {Name: "prefers-reduced-motion", Value: motion},
		}})
		return err
	})
}

func run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

// Do runs actions.
func (p *Page) Do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	run(p, chromedp.Steps(actions...))
}

// Eval returns the value of an expression, in which each %s stands for an argument as JSON.
func Eval[T any](p *Page, expression string, args ...any) T {
	p.t.Helper()
	for i, arg := range args {
		text, err := json.Marshal(arg)
		if err != nil {
			p.t.Fatal(err)
		}
		args[i] = text
	}
	return run(p, chromedp.Evaluate[T](fmt.Sprintf(expression, args...), chromedp.EvalAwaitPromise))
}

// WaitUntil asks again and again, and ends the test if it loses patience.
func (p *Page) WaitUntil(what string, done func() bool) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.t.Fatalf("waited in vain for %s; the page shows:\n%s", what, p.Text("body"))
		}
	}
}

const visible = `[...document.querySelectorAll(%s)].filter((e) => e.checkVisibility())`

// Texts returns the text of each visible element that a selector matches, with its white space as single spaces.
func (p *Page) Texts(selector string) []string {
	p.t.Helper()
	return Eval[[]string](p, visible+`.map((e) => e.innerText.replace(/\s+/g, " ").trim())`, selector)
}

// Text is Texts in one string.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return strings.Join(p.Texts(selector), "\n")
}

// Expect waits until what a selector matches shows all the texts.
func (p *Page) Expect(selector string, texts ...string) {
	p.t.Helper()
	p.WaitUntil(fmt.Sprintf("%q in %s", texts, selector), func() bool {
		shown := p.Text(selector)
		return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(shown, text) })
	})
}

// Click clicks, with the mouse, the first visible element that a selector matches and that shows a text.
func (p *Page) Click(selector, text string) {
	p.t.Helper()
	var at []float64
	p.WaitUntil(fmt.Sprintf("%q in %s", text, selector), func() bool {
		at = Eval[[]float64](p, visible+`.filter((e) => e.innerText.includes(%s)).slice(0, 1).flatMap((e) => {
			e.scrollIntoView({ block: "nearest" });
			const box = e.getBoundingClientRect();
			return [box.x + box.width / 2, box.y + box.height / 2];
		})`, selector, text)
		return len(at) > 0
	})
	p.Do(chromedp.MouseClickXY(at[0], at[1]))
}

// Select picks the option of a list that shows a text.
func (p *Page) Select(selector, text string) {
	p.t.Helper()
	p.WaitUntil(fmt.Sprintf("the option %q in %s", text, selector), func() bool {
		return Eval[bool](p, visible+`.some((list) => [...list.options].filter((o) => o.textContent.includes(%s)).some((option) => {
			option.selected = true;
			return ["input", "change"].every((type) => list.dispatchEvent(new Event(type)));
		}))`, selector, text)
	})
}

// Press types keys.
func (p *Page) Press(keys string) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(keys))
}

// Address returns what the address bar shows.
func (p *Page) Address() string {
	p.t.Helper()
	return run(p, chromedp.Location())
}
