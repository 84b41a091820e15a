package integration

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// Parts of the statements at which a load or a deletion is held.
const (
	atBegin   = "r.state = 'loading'"
	atItems   = "$earlier AS id"
	atFacts   = "CREATE (n:$($label))"
	atSource  = "CREATE (:LoadpathSource"
	atPublish = "CREATE (m)-[:CURRENT]->(r)"
	atDelete  = "DETACH DELETE item"
)

// A sketch is a file, with what a whole revision of it holds.
type sketch struct {
	*ifctest.File
	members, connections int64
}

func oldSketch() sketch {
	f := ifctest.New()
	f.Portal()
	return sketch{f, 3, 4}
}

// newSketch takes more than one batch.
func newSketch() sketch {
	f := ifctest.New()
	f.Grid(9, 9, 11)
	return sketch{f, 11 * 280, 12 * 100}
}

const census = `
RETURN COUNT { (:Member {rev: $rev}) }, COUNT { (:Connection {rev: $rev}) }, COUNT { (:Member {rev: $rev})-[:CONNECTS]->() },
       COUNT { (:AnalysisModel {rev: $rev})<-[:IN_GROUP]-() }, COUNT { (:Fact {rev: $rev, kind: 'part'}) },
       COUNT { (:LoadpathSource {rev: $rev}) }`

func (s sketch) census() [][]any {
	return [][]any{{s.members, s.connections, 2 * s.members, s.members + s.connections, int64(1), int64(1)}}
}

// A trial is a model whose first revision is the old sketch, and a file of the new one to load over it.
type trial struct {
	*testing.T
	store       *store.Store
	config      store.Config
	model, path string
}

func newTrial(t *testing.T, st *store.Store, config store.Config) trial {
	t.Helper()
	tr := trial{t, st, config, harness.ModelName(t), newSketch().Write(t, "new.ifc")}
	loadAs(t, st, tr.model, oldSketch().Bytes())
	return tr
}

func sharedTrial(t *testing.T) trial {
	t.Helper()
	return newTrial(t, testStore(t), harness.Neo4j(t))
}

// loadUntil starts a load, and returns when it is held.
func (tr trial) loadUntil(marker string, nth int, moment harness.Moment, flags ...string) (*process, *harness.Tripwire) {
	tr.Helper()
	wire := harness.Trip(tr, tr.config, marker, nth, moment)
	load := startLoadpath(tr.T, wire.Config, append([]string{"ingest", tr.path, "--model", tr.model, "--writers", "1"}, flags...)...)
	wire.Wait()
	return load, wire
}

func (tr trial) current() store.Revision {
	tr.Helper()
	return must(tr.store.Revision(tr.Context(), tr.model, 0))(tr)
}

func (tr trial) read(text string, params map[string]any) [][]any {
	tr.Helper()
	return must(tr.store.Cypher(tr.Context(), tr.current(), text, params, store.Limits{}))(tr).Rows
}

func (tr trial) wantCurrent(number int, want sketch) {
	tr.Helper()
	var source bytes.Buffer
	if err := tr.store.WriteSource(tr.Context(), tr.current(), &source); err != nil || !bytes.Equal(source.Bytes(), want.Bytes()) {
		tr.Fatalf("the current revision's source is not the expected file: %v", err)
	}
	if diff := cmp.Diff(want.census(), tr.read(census, nil)); diff != "" || tr.current().Number != number {
		tr.Fatalf("the current revision is %s, want number %d\n%s", tr.current(), number, diff)
	}
}

// drafts returns the revs of the model's unfinished loads and deletions.
func (tr trial) drafts() (revs []any) {
	tr.Helper()
	for _, row := range tr.read("MATCH (r:LoadpathDraft {model: $model}) RETURN r.rev", map[string]any{"model": tr.model}) {
		revs = append(revs, row[0])
	}
	return revs
}

func (tr trial) wantGone(revs []any) {
	tr.Helper()
	left := tr.read("MATCH (n) WHERE n.rev IN $revs RETURN labels(n) LIMIT 5", map[string]any{"revs": revs})
	if len(left) > 0 || len(tr.drafts()) > 0 {
		tr.Fatalf("left behind: nodes %v, drafts %v", left, tr.drafts())
	}
}

// wantRepeatFinishes runs the load again, undisturbed.
func (tr trial) wantRepeatFinishes() {
	tr.Helper()
	leftovers := tr.drafts()
	startLoadpath(tr.T, tr.config, "ingest", tr.path, "--model", tr.model).wantExit(tr.T, 0)
	tr.wantCurrent(2, newSketch())
	tr.wantGone(leftovers)
}

func TestLoaderKilledAtEachStage(t *testing.T) {
	tr := sharedTrial(t)
	reading := startLoadpath(t, tr.config, "ingest", "-", "--model", tr.model)
	// More than a pipe holds, so the write returns only once the loader is reading.
	must(reading.input.Write(newSketch().Bytes()[:500_000]))(t)
	reading.kill(t)
	tr.wantCurrent(1, oldSketch())

	var leftovers []any
	for _, stage := range []struct {
		marker string
		nth    int
		moment harness.Moment
	}{
		{atBegin, 1, harness.AfterCommit},
		{atItems, 1, harness.BeforeCommit},
		{atItems, 2, harness.BeforeStatement},
		{atSource, 1, harness.AfterCommit},
		{atPublish, 1, harness.BeforeCommit},
	} {
		load, wire := tr.loadUntil(stage.marker, stage.nth, stage.moment)
		drafts := tr.drafts()
		if len(drafts) != 1 {
			t.Fatalf("at %q there are the drafts %v, want this load's alone", stage.marker, drafts)
		}
		leftovers = append(leftovers, drafts...)
		load.kill(t)
		wire.Cut()
		tr.wantCurrent(1, oldSketch())
	}
	load, wire := tr.loadUntil(atPublish, 1, harness.AfterCommit)
	load.kill(t)
	wire.Cut()
	tr.wantCurrent(2, newSketch())
	tr.wantGone(leftovers)
	tr.wantRepeatFinishes()
}

func TestLoaderInterrupted(t *testing.T) {
	tr := sharedTrial(t)
	load, wire := tr.loadUntil(atItems, 2, harness.BeforeCommit)
	if err := load.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	load.wantExit(t, 130)
	wire.Cut()
	tr.wantCurrent(1, oldSketch())
	tr.wantRepeatFinishes()
}

func TestConnectionCutAroundACommit(t *testing.T) {
	for _, c := range []struct {
		name, marker string
		moment       harness.Moment
	}{
		{"after begin", atBegin, harness.AfterCommit},
		{"before items", atItems, harness.BeforeCommit},
		{"after items", atItems, harness.AfterCommit},
		{"after facts", atFacts, harness.AfterCommit}, // which no constraint keeps from doubling
		{"before publish", atPublish, harness.BeforeCommit},
		{"after publish", atPublish, harness.AfterCommit},
	} {
		t.Run(c.name, func(t *testing.T) {
			tr := sharedTrial(t)
			changed := oldSketch()
			changed.Project.Set(3, "Changed")
			tr.path = changed.Write(t, "changed.ifc")
			load, wire := tr.loadUntil(c.marker, 1, c.moment)
			wire.Cut()
			if out := load.wantExit(t, 0); !strings.Contains(out, "1 loaded") {
				t.Errorf("got %s", out)
			}
			tr.wantCurrent(2, changed)
			tr.wantGone(nil)
		})
	}
}

func TestServerKilledDuringLoads(t *testing.T) {
	t.Parallel()
	server := harness.Private(t)
	st := openStore(t, server.Config)
	patient, hasty := newTrial(t, st, server.Config), newTrial(t, st, server.Config)
	patientLoad, patientWire := patient.loadUntil(atItems, 2, harness.BeforeCommit, "--write-retry", "5m")
	hastyLoad, hastyWire := hasty.loadUntil(atItems, 2, harness.BeforeStatement, "--write-retry", "200ms")

	server.Kill()
	patientWire.Resume()
	hastyWire.Resume()
	hastyLoad.wantExit(t, 3)
	server.Restart()

	patientLoad.wantExit(t, 0)
	patient.wantCurrent(2, newSketch())
	hasty.wantCurrent(1, oldSketch())
	hasty.wantRepeatFinishes()
}

func TestTwoLoadsOfOneModel(t *testing.T) {
	tr := sharedTrial(t)
	first, firstWire := tr.loadUntil(atItems, 2, harness.BeforeStatement)
	twin, twinWire := tr.loadUntil(atItems, 2, harness.BeforeStatement)
	alive := tr.drafts()

	// Readers, a whole other load and a prune all happen while those two are half written.
	tr.wantCurrent(1, oldSketch())
	other := oldSketch()
	other.Project.Set(3, "Other")
	loadAs(t, tr.store, tr.model, other.Bytes())
	startLoadpath(t, tr.config, "prune", tr.model, "--yes").wantExit(t, 0)
	tr.wantCurrent(2, other)
	if drafts := tr.drafts(); len(drafts) != 2 {
		t.Fatalf("of the live drafts %v there are now %v", alive, drafts)
	}

	firstWire.Resume()
	twinWire.Resume()
	both := first.wantExit(t, 0) + twin.wantExit(t, 0)
	if strings.Count(both, "1 loaded, 0 unchanged") != 1 || strings.Count(both, "0 loaded, 1 unchanged") != 1 {
		t.Errorf("one load should win and one find its twin:\n%s", both)
	}
	tr.wantCurrent(3, newSketch())
	tr.wantGone(nil)
}

func TestReadersDuringAPruneThatIsKilled(t *testing.T) {
	tr := sharedTrial(t)
	doomed := loadAs(t, tr.store, tr.model, newSketch().Bytes())
	loadAs(t, tr.store, tr.model, oldSketch().Bytes())

	var reader sync.WaitGroup
	reader.Go(func() {
		for {
			table, err := tr.store.Cypher(t.Context(), doomed, census, nil, store.Limits{})
			if errors.Is(err, store.ErrNotFound) {
				return
			}
			if diff := cmp.Diff(newSketch().census(), table.Rows); err != nil || diff != "" {
				t.Errorf("a reader saw part of a revision: %v\n%s", err, diff)
				return
			}
		}
	})
	wire := harness.Trip(t, tr.config, atDelete, 3, harness.AfterCommit)
	prune := startLoadpath(t, wire.Config, "prune", tr.model, "--yes")
	wire.Wait()
	reader.Wait()
	if _, err := tr.store.Check(t.Context(), doomed, must(builtIn())(t).Rules()); !errors.Is(err, store.ErrNotFound) {
		t.Errorf("checking a half-deleted revision gave %v", err)
	}
	tr.wantCurrent(3, oldSketch())
	prune.kill(t)
	wire.Cut()

	startLoadpath(t, tr.config, "prune", tr.model).wantExit(t, 0)
	tr.wantCurrent(3, oldSketch())
	tr.wantGone([]any{doomed.Rev})
}
