package glob

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestExpand(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "Büro {2}")
	for _, path := range []string{"TOWER.IFC", "hall.ifc", "notes.txt", "P [1]/a.ifc", "P [1]/deep/Tower.ifc", "P 1/b.ifc", "rev [2] final.ifc"} {
		path = filepath.Join(dir, path)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
	for pattern, want := range map[string]string{
		"*.ifc":             "TOWER.IFC|hall.ifc|rev [2] final.ifc",
		"P [1]/*.ifc":       "P [1]/a.ifc",
		"P [12]/*.ifc":      "P 1/b.ifc",
		"P [1]/../h?ll.IFC": "hall.ifc",
		"**/tower.ifc":      "P [1]/deep/Tower.ifc|TOWER.IFC",
		"rev [2]*":          "rev [2] final.ifc",
		"{hall,tower}.ifc":  "TOWER.IFC|hall.ifc",
		"absent/*.ifc":      "",
		"[":                 "",
	} {
		for _, prefix := range []string{"", dir + string(filepath.Separator)} {
			got := filepath.ToSlash(strings.ReplaceAll(strings.Join(Expand(prefix+pattern), "|"), prefix, ""))
			if got != want {
				t.Errorf("%s gave %q, want %q", prefix+pattern, got, want)
			}
		}
	}
}
