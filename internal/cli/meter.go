package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/answer/report"
)

const (
	// logEvery is how often a long load is logged where there is no terminal.
	logEvery = 5 * time.Second
	// slowToWrite is the nodes and edges that take about a second, and so make a verdict worth telling early.
	slowToWrite = 30_000
)

// A meter shows how loads go: with a bar for each on a terminal, and with plain lines elsewhere.
type meter struct {
	app     *app
	display *mpb.Progress // nil where there is no terminal

	mutex   sync.Mutex
	bars    map[string]*mpb.Bar
	logged  time.Time
	stopped bool
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func (a *app) newMeter() *meter {
	m := &meter{app: a, bars: map[string]*mpb.Bar{}, logged: time.Now()}
	if !a.quiet && isTerminal(a.log) && os.Getenv("TERM") != "dumb" {
		m.display = mpb.New(mpb.WithOutput(a.log), mpb.WithWidth(30))
	}
	return m
}

func (m *meter) update(p ingest.Progress) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if p.Total >= slowToWrite && !m.stopped {
		if line := m.app.verdictLine(p); line != "" {
			m.log(line)
		}
	}
	switch {
	case m.stopped:
	case m.display != nil:
		if m.bars[p.File] == nil {
			m.bars[p.File] = m.addBar(p.Model)
		}
		if p.Total > 0 {
			m.bars[p.File].SetTotal(int64(p.Total), false)
			m.bars[p.File].SetCurrent(int64(p.Written))
		}
	case p.Total > 0 && time.Since(m.logged) >= logEvery:
		m.logged = time.Now()
		m.app.progress("%s: %d%% written", p.File, 100*p.Written/p.Total)
	}
}

func (m *meter) addBar(model string) *mpb.Bar {
	stage := decor.Any(func(s decor.Statistics) string {
		if s.Total <= 0 {
			return "reading"
		}
		return fmt.Sprintf("writing %3d%%", 100*s.Current/s.Total)
	})
	return m.display.AddBar(0,
		mpb.PrependDecorators(decor.Name(fmt.Sprintf("%-30.30s", report.Printable(model)))),
		mpb.AppendDecorators(stage))
}

// finish takes a file's bar away, and logs a line in its place.
func (m *meter) finish(file, line string) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.logged = time.Now()
	if bar := m.bars[file]; bar != nil {
		bar.Abort(true)
		delete(m.bars, file)
	}
	m.log(line)
}

func (m *meter) log(line string) {
	if m.display == nil {
		m.app.progress("%s", line)
		return
	}
	_, _ = fmt.Fprintln(m.display, report.Printable(line))
}

func (m *meter) stop() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.stopped = true
	for _, bar := range m.bars {
		bar.Abort(true)
	}
	if m.display != nil {
		m.display.Wait()
	}
}
