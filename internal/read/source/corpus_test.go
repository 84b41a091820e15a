package source

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func corpus(t *testing.T) string {
	t.Helper()
	folder := os.Getenv("LOADPATH_CORPUS")
	if folder == "" {
		t.Skip("LOADPATH_CORPUS is not set")
	}
	return folder
}

func decodeFile(path string) (*Document, error) {
	data, err := ReadFile(path, Limits{})
	if err != nil {
		return nil, err
	}
	return Decode(data, Limits{})
}

func TestCorpusOpens(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(corpus(t), "*.ifc*"))
	if err != nil || len(paths) == 0 {
		t.Fatal("no files in the corpus", err)
	}
	for _, path := range paths {
		switch doc, err := decodeFile(path); {
		case strings.HasPrefix(filepath.Base(path), "wall-blis"):
			if err == nil || !strings.Contains(err.Error(), "IFC 2.0") {
				t.Errorf("%s: got %v", path, err)
			}
		case err != nil:
			t.Errorf("%s: %v", path, err)
		case len(doc.File.Problems) > 0:
			t.Errorf("%s: %v", path, doc.File.Problems[0])
		}
	}
}

func TestCorpusXMLEqualsItsTwin(t *testing.T) {
	var twins []map[int64]string
	for _, name := range []string{"wall-revit2014-4walls-ifc2x3.ifc", "xml-revit2014-4walls-ifc2x3.ifcxml"} {
		doc, err := decodeFile(filepath.Join(corpus(t), name))
		if err != nil {
			t.Fatal(err)
		}
		twins = append(twins, instances(doc))
	}
	if diff := cmp.Diff(twins[0], twins[1]); diff != "" {
		t.Error(diff)
	}
}
