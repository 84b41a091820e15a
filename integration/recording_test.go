package integration

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/migrations"
	"github.com/loadpath/loadpath/store"
)

// A recording is a store as some release wrote it, with what that release read back from it.
type recording struct {
	Dump      harness.Dump
	Revisions []recordedRevision
}

type recordedRevision struct {
	Revision store.Revision
	Rules    map[string]int // findings by rule
	Sizes    []int64
}

const graphSizes = `
MATCH (i:Item {rev: $rev})
RETURN [count(i), sum(size(keys(i))), sum(COUNT { (i)-->() })]`

func readBack(t *testing.T, st *store.Store) (revisions []recordedRevision) {
	t.Helper()
	for _, model := range must(st.Models(t.Context()))(t) {
		for _, revision := range must(st.Revisions(t.Context(), model.Model))(t) {
			read := recordedRevision{Revision: revision, Rules: map[string]int{}}
			for _, rule := range must(st.Check(t.Context(), revision, must(builtIn())(t).Rules()))(t).Rules {
				read.Rules[rule.Rule] = rule.Count
			}
			read.Sizes = graphdb.AsList[int64](must(st.Cypher(t.Context(), revision, graphSizes, nil, store.Limits{}))(t).Rows[0][0])
			if err := st.WriteSource(t.Context(), revision, io.Discard); err != nil { // which checks its SHA-256
				t.Error(err)
			}
			revisions = append(revisions, read)
		}
	}
	return revisions
}

func record(t *testing.T, config store.Config, db *graphdb.DB) {
	t.Helper()
	st := openStore(t, config)
	for _, file := range []string{"../examples/house.ifc", "../examples/house-fixed.ifc"} {
		must(ingest.File(t.Context(), st, file, "house", ingest.Options{}))(t)
	}
	f, _ := canopy()
	loadAs(t, st, "canopy", f.Bytes())

	path := recordingPath(migrations.Latest())
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		t.Fatal(err)
	}
	// A recording stands for a release, so it is never written over.
	file := must(os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600))(t)
	zipped := must(gzip.NewWriterLevel(file, gzip.BestCompression))(t)
	if err := errors.Join(json.NewEncoder(zipped).Encode(recording{harness.DumpOf(t, db), readBack(t, st)}), zipped.Close(), file.Close()); err != nil {
		t.Fatal(err)
	}
}

func openRecording(t *testing.T, config store.Config, db *graphdb.DB, path string) {
	t.Helper()
	var recorded recording
	if err := json.NewDecoder(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path))(t))))(t)).Decode(&recorded); err != nil {
		t.Fatal(err)
	}
	recorded.Dump.Restore(t, db)
	st := openStore(t, config)

	got := readBack(t, st)
	for i := range min(len(got), len(recorded.Revisions)) {
		if recorded.Revisions[i].Revision.Verdict == (store.Verdict{}) {
			wantNoVerdict(t, st, got[i].Revision)
			got[i].Revision.Verdict = store.Verdict{}
		}
		maps.DeleteFunc(got[i].Rules, func(rule string, _ int) bool {
			_, known := recorded.Revisions[i].Rules[rule]
			return !known // a later release's
		})
	}
	if diff := cmp.Diff(recorded.Revisions, got); diff != "" || len(got) == 0 {
		t.Fatalf("read %d revisions\n%s", len(got), diff)
	}
	last := got[len(got)-1].Revision
	if next := loadAs(t, st, last.Model, oldSketch().Bytes()); next.Number != last.Number+1 {
		t.Errorf("the load after %s made %s", last, next)
	}
	if err := st.DeleteRevisions(t.Context(), must(st.Revision(t.Context(), last.Model, last.Number))(t)); err != nil {
		t.Error(err)
	}
	trial{T: t, store: st, model: last.Model}.wantGone([]any{last.Rev})
}
