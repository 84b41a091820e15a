package ingest

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/store"
)

func TestPlan(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{
		"site/a/tower.ifc", "site/b/tower.ifc", "site/b/hall.IFCZIP", "packed/dome.ifc.gz", "packed/logs.tar.gz", "site/b/notes.txt", "site/b/._hall.ifc", "site/.trash/old.ifc",
		"forms/roof.ifc", "forms/roof.ifcxml", "2025/final/x.ifc", "2026/final/x.ifc", "odd/plan[1].ifc", "odd/plan@2.ifc", "odd/plan-2.ifc",
		"empty/readme.md", "model.step",
	} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ paths, want string }{
		{"site/a/tower.ifc", "site/a/tower.ifc=tower"},
		{"model.step", "model.step=model"},
		{"packed", "packed/dome.ifc.gz=dome"},
		{"site", "site/a/tower.ifc=a-tower site/b/hall.IFCZIP=hall site/b/tower.ifc=b-tower"},
		{"site/a site/a/tower.ifc ./site/a/", "site/a/tower.ifc=tower"},
		{"site/b/*", "site/b/hall.IFCZIP=hall site/b/tower.ifc=tower"},
		{"**/tower.ifc", "site/a/tower.ifc=a-tower site/b/tower.ifc=b-tower"},
		{"forms", "forms/roof.ifc=roof.ifc forms/roof.ifcxml=roof.ifcxml"},
		{"202?", "2025/final/x.ifc=2025-final-x 2026/final/x.ifc=2026-final-x"},
		{"odd/plan[1].ifc", "odd/plan[1].ifc=plan[1]"},
		{"odd/plan@2.ifc", "odd/plan@2.ifc=plan-2"},
		{"odd/plan@2.ifc odd/plan-2.ifc", "odd/plan@2.ifc=plan@2.ifc odd/plan-2.ifc=plan-2.ifc"},
		{"empty", "empty: the folder holds no .ifc, .ifczip or .ifcxml file"},
		{"*.ifc", "*.ifc: no IFC file matches"},
	} {
		var got []string
		for _, job := range Plan(strings.Fields(c.paths)...) {
			if job.problem != nil {
				got = append(got, job.File+": "+job.problem.Error())
			} else {
				got = append(got, filepath.ToSlash(job.File)+"="+job.Model)
			}
		}
		if diff := cmp.Diff(c.want, strings.Join(got, " ")); diff != "" {
			t.Errorf("%s:\n%s", c.paths, diff)
		}
	}
}

func TestNamesFromFilesAreValidAndDistinct(t *testing.T) {
	long := strings.Repeat("ü", 120)
	jobs := []Job{
		{File: long + "1.ifc"}, {File: long + "2.ifc"}, {File: long + "3.ifc"}, {File: ".ifc"}, {File: "...ifc"},
		{File: "a\x1b.ifc"}, {File: "a\n.ifc"}, {File: "a\xff.ifc"}, {File: " .ifc"}, {File: "x@1.ifc"},
	}
	nameApart(jobs)
	seen := map[string]bool{}
	for _, job := range jobs {
		if err := CheckModelName(job.Model); err != nil || seen[job.Model] {
			t.Errorf("%q became %q: taken %v, %v", job.File, job.Model, seen[job.Model], err)
		}
		seen[job.Model] = true
	}
}

func TestCheckModelName(t *testing.T) {
	for _, name := range []string{"tower", "Turm Süd (2026)", "site/a", "a@b", "x'}) DETACH DELETE n //"} {
		if err := CheckModelName(name); err != nil {
			t.Error(err)
		}
	}
	for _, name := range []string{"", " ", "..", "tower@2", "a\nb", "\xff", strings.Repeat("x", 201)} {
		if err := CheckModelName(name); !errors.Is(err, store.ErrInvalid) {
			t.Errorf("%q: got %v", name, err)
		}
	}
}
