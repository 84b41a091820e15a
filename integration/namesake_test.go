package integration

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

func TestNamesakes(t *testing.T) {
	t.Parallel()
	st, root := testStore(t), t.TempDir()
	sample := func(name string) []byte { return must(os.ReadFile("../testdata/cases/" + name + ".ifc"))(t) }
	third := ifctest.New()
	third.LooseBar("Mast", ifctest.P(9, 9, 0), ifctest.P(9, 9, 20))
	frame, walls, mast := sample("portal"), sample("wall-l"), third.Bytes()
	write := func(folder, stem string, data []byte) string {
		path := filepath.Join(root, folder, stem+".ifc")
		must(0, errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, data, 0o600)))(t)
		return path
	}
	want := func(t *testing.T, got ingest.Result, stem, outcome, remark string) {
		t.Helper()
		if said := strings.ReplaceAll(fmt.Sprintf("%s@%d %s", got.Model, got.Revision, got.Status), stem, "model"); said != outcome ||
			!strings.Contains(got.Remark, remark) || remark == "" && got.Remark != "" {
			t.Errorf("%s: got %s (%q), want %s (%q)", got.File, said, got.Remark, outcome, remark)
		}
	}
	load := func(path, model string) ingest.Result {
		return must(ingest.File(t.Context(), st, path, model, ingest.Options{}))(t)
	}

	t.Run("one at a time", func(t *testing.T) {
		stem := harness.ModelName(t)
		want(t, load(write("a", stem, frame), ""), stem, "model@1 loaded", "")
		want(t, load(write("b", stem, walls), ""), stem, "b-model@1 loaded", "another project")
		want(t, load(write("b", stem, walls), ""), stem, "b-model@1 unchanged", "")
		want(t, load(write("b", stem, reexported(walls)), ""), stem, "b-model@2 loaded", "")
		want(t, load(write("b", stem, mast), ""), stem, "b-model-2@1 loaded", "another project")
		want(t, load(write("b", stem, mast), ""), stem, "b-model-2@1 unchanged", "")
		want(t, load(write("c", stem, reexported(frame)), ""), stem, "model@2 loaded", "")
		want(t, load(write("c", stem, ifctest.Renumber(reexported(frame), 1)), ""), stem, "model@3 loaded", "")
		want(t, load(write("c", stem, walls), stem), stem, "model@4 loaded", "prune")
	})

	t.Run("after a bulk job", func(t *testing.T) {
		stem := harness.ModelName(t)
		must(ingest.All(t.Context(), st, ingest.Plan(write("a", stem, frame), write("b", stem, walls)), ingest.Options{}, nil))(t)
		want(t, load(write("a", stem, frame), ""), stem, "a-model@1 unchanged", "")
		alone := must(ingest.All(t.Context(), st, ingest.Plan(write("b", stem, reexported(walls))), ingest.Options{}, nil))(t)
		want(t, alone[0], stem, "b-model@2 loaded", "")
	})

	t.Run("accents", func(t *testing.T) {
		stem := harness.ModelName(t)
		typed, apart := stem+"-Br\u00fccke", stem+"-Bru\u0308cke"
		want(t, load(write("mac", apart, frame), ""), typed, "model@1 loaded", "")
		want(t, load(write("pc", typed, frame), ""), typed, "model@1 unchanged", "")
		must(st.Revision(t.Context(), apart, 1))(t)

		// As a release that kept names as they came has stored it.
		const rename = "MATCH (m:LoadpathModel {name: $typed})-->(r) SET m.name = $apart, r.model = $apart"
		must(graphdb.Of(st).Exec(t.Context(), rename, graphdb.Params{"typed": typed, "apart": apart}))(t)
		want(t, load(write("pc", typed, reexported(frame)), typed), apart, "model@2 loaded", "")
		if _, err := st.Revision(t.Context(), stem+"-Bruecke", 0); !strings.Contains(fmt.Sprint(err), fmt.Sprintf("did you mean %q", apart)) {
			t.Errorf("a mistyped name gives %v", err)
		}
		must(0, st.DeleteModel(t.Context(), typed))(t)
		if _, err := st.Revisions(t.Context(), apart); !errors.Is(err, store.ErrNotFound) {
			t.Errorf("after deleting it: %v", err)
		}
	})
}
