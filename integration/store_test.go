package integration

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

func wantKind(t *testing.T, err, kind error, text string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want %v with %q", err, kind, text)
	}
}

func TestARevisionIsMadeOnlyByOtherBytesOrSettings(t *testing.T) {
	st, model := testStore(t), harness.ModelName(t)
	first := oldSketch().Bytes()
	second := append(bytes.Clone(first), '\n')
	for i, step := range []struct {
		data     []byte
		options  ingest.Options
		status   ingest.Status
		revision int
	}{
		{first, ingest.Options{}, ingest.Loaded, 1},
		{first, ingest.Options{Touch: 0.001, Writers: 1}, ingest.Unchanged, 1},
		{first, ingest.Options{Touch: 0.002}, ingest.Loaded, 2},
		{second, ingest.Options{}, ingest.Loaded, 3},
		{second[:len(second)/2], ingest.Options{}, ingest.Failed, 0},
		{second, ingest.Options{}, ingest.Unchanged, 3},
		{first, ingest.Options{DiscardSource: true}, ingest.Loaded, 4},
	} {
		result, err := ingest.Reader(t.Context(), st, bytes.NewReader(step.data), "portal.ifc", model, step.options)
		refused := errors.As(err, new(*ingest.InputError))
		if result.Status != step.status || result.Revision != step.revision || refused != (step.status == ingest.Failed) ||
			!refused && result.Counts != (store.Counts{Members: 3, Connections: 4, Supports: 2, Links: 6, AnalysisModels: 1}) {
			t.Fatalf("step %d: got %+v, %v", i, result, err)
		}
	}
	revisions := must(st.Revisions(t.Context(), model))(t)
	if len(revisions) != 4 || revisions[1].Tolerances.Touch != 0.002 || revisions[2].Current || !revisions[3].Current {
		t.Fatalf("got %+v", revisions)
	}
	wantKind(t, st.WriteSource(t.Context(), revisions[3], io.Discard), store.ErrNotFound, "without its source file")
	wantKind(t, st.DeleteRevisions(t.Context(), revisions[3]), store.ErrInvalid, "is the current revision")
}

func TestBulkJobWithTwoFilesOfOneModel(t *testing.T) {
	model := harness.ModelName(t)
	first := oldSketch().Bytes()
	loadAs(t, testStore(t), model, first)
	results := must(ingest.All(t.Context(), testStore(t), []ingest.Job{
		{File: "b.ifc", Model: model, Content: bytes.NewReader(append(bytes.Clone(first), '\n'))},
		{File: "a.ifc", Model: model, Content: bytes.NewReader(first)},
	}, ingest.Options{}, nil))(t)
	if last := results[1]; last.Status != ingest.Loaded || last.Revision != 3 {
		t.Errorf("got %+v", results)
	}
}

func TestSourceOfSeveralChunksComesBackByteForByte(t *testing.T) {
	data := append(must(os.ReadFile("../examples/house.ifc"))(t), bytes.Repeat([]byte("/* \xff padding */\r\n"), 1<<20)...)
	var back bytes.Buffer
	if err := testStore(t).WriteSource(t.Context(), loadBytes(t, data), &back); err != nil || !bytes.Equal(back.Bytes(), data) {
		t.Errorf("got %d of %d bytes back, %v", back.Len(), len(data), err)
	}
}

func TestQueryLimits(t *testing.T) {
	revision := loadBytes(t, oldSketch().Bytes())
	for _, c := range []struct {
		text   string
		limits store.Limits
		want   string
	}{
		{"UNWIND range(1, 4) AS n RETURN n", store.Limits{Rows: 3}, "max-rows (3)"},
		{"RETURN range(1, 1000)", store.Limits{Bytes: 100}, "max-bytes (100)"},
		{"UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)", store.Limits{Timeout: 200 * time.Millisecond}, "query-timeout"},
	} {
		_, err := testStore(t).Cypher(t.Context(), revision, c.text, nil, c.limits)
		wantKind(t, err, store.ErrLimit, c.want)
	}
}

func TestDeletingAModelLeavesOtherNodesAlone(t *testing.T) {
	st, db := testStore(t), graphdb.Of(testStore(t))
	kept, doomed := loadBytes(t, oldSketch().Bytes()), loadBytes(t, oldSketch().Bytes())
	names := graphdb.Params{"name": doomed.Model}
	must(db.Exec(t.Context(), "CREATE (:Model {name: $name})-[:CURRENT]->(:Revision:Item {name: $name, number: 7})", names))(t)
	if err := st.DeleteModel(t.Context(), doomed.Model); err != nil {
		t.Fatal(err)
	}
	_, err := st.Revision(t.Context(), doomed.Model, 0)
	wantKind(t, err, store.ErrNotFound, "no model is named")
	trial{T: t, store: st, model: kept.Model}.wantGone([]any{doomed.Rev})
	if diff := cmp.Diff(oldSketch().census(), rows(t, kept, census)); diff != "" {
		t.Error(diff)
	}
	foreign := must(db.Exec(t.Context(), "MATCH (m:Model {name: $name})-[:CURRENT]->(r) DETACH DELETE m, r RETURN count(*)", names))(t)
	if foreign[0].Values[0] != int64(1) {
		t.Errorf("the user's own nodes are gone")
	}
}

// A loader on another machine has no lock file here, so only its lease tells whether it is alive.
func TestSweepGoesByTheLeaseOfAnotherMachine(t *testing.T) {
	for name, c := range map[string]struct {
		moment harness.Moment
		left   int
	}{
		"between batches": {harness.AfterCommit, 0},
		"within a batch":  {harness.BeforeStatement, 1}, // which the sweep does not wait for
	} {
		t.Run(name, func(t *testing.T) {
			tr := sharedTrial(t)
			load, wire := tr.loadUntil(atItems, 1, c.moment)
			drafts := tr.drafts()
			sweepWithLease := func(left time.Duration) int {
				must(graphdb.Of(tr.store).Exec(t.Context(), "MATCH (r:LoadpathDraft {model: $model}) SET r.owner = 'ELSEWHERE', r.expiresAt = timestamp() + $left",
					graphdb.Params{"model": tr.model, "left": left.Milliseconds()}))(t)
				must(tr.store.Sweep(t.Context()))(t)
				return len(tr.drafts())
			}
			if sweepWithLease(time.Minute) != 1 {
				t.Fatal("a live draft was swept")
			}
			if left := sweepWithLease(-time.Second); left != c.left {
				t.Errorf("%d drafts are left, want %d", left, c.left)
			}
			wire.Resume()
			if load.wantExit(t, 3); !strings.Contains(load.errOut.String(), "another run cleared it away") {
				t.Errorf("got %s", &load.errOut)
			}
			must(tr.store.Sweep(t.Context()))(t)
			tr.wantGone(drafts)
			tr.wantCurrent(1, oldSketch())
		})
	}
}
