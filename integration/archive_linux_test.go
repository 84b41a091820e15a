package integration

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
)

// fullArchive packs a binary as `make dist-full` does, and returns the archive.
func fullArchive(t *testing.T, platform, binary string) string {
	t.Helper()
	dist := t.TempDir()
	pack := exec.CommandContext(t.Context(), "sh", "scripts/dist/pack.sh", "full", "test", "", platform)
	pack.Dir, pack.Env = "..", append(os.Environ(), "DIST="+dist, "PREBUILT="+binary)
	if output, err := pack.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return must(filepath.Glob(filepath.Join(dist, "loadpath_full_test_*")))(t)[0]
}

// contents tells a folder from one in which anything was written. Modes alone do not stop root from writing.
func contents(t *testing.T, dir string) string {
	t.Helper()
	var list strings.Builder
	must(0, filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		if err == nil {
			list.WriteString(path + info.ModTime().String())
		}
		return err
	}))(t)
	return list.String()
}

func TestFullArchiveNeedsNothingElse(t *testing.T) {
	t.Parallel()
	folder := filepath.Join(t.TempDir(), "Büro 1")
	must(0, os.Mkdir(folder, 0o700))(t)
	must(exec.Command("tar", "-xzf", fullArchive(t, "linux/"+runtime.GOARCH, harness.Binary(t)), "-C", folder, "--strip-components", "1").Output())(t)
	link := filepath.Join(t.TempDir(), "link")
	must(0, os.Symlink(filepath.Join(folder, "loadpath"), link))(t)
	before := contents(t, folder)
	for _, name := range []string{"SOURCES.md", "java-LICENSE.txt", "neo4j-LICENSE.txt", "neo4j-LICENSES.txt"} {
		must(os.Stat(filepath.Join(folder, "runtime", "licenses", name)))(t)
	}

	plain := localUser{home: harness.Home(t)}
	// With no HOME there is no cache either.
	engineer := localUser{home: plain.home, binary: link, env: []string{"PATH=", "JAVA_HOME=", "HOME=", "XDG_CACHE_HOME=", "DISPLAY=", "WAYLAND_DISPLAY="}}
	report, log := engineer.run(t, 1, filepath.Join(folder, "examples", "house.ifc"))
	if !strings.Contains(report, "orphan-connection") || !strings.Contains(log, "house.ifc: ") {
		t.Errorf("the report is:\n%s%s", report, log)
	}
	if program := must(os.Readlink(fmt.Sprintf("/proc/%d/exe", engineer.db(t, "status").PID)))(t); !strings.HasPrefix(program, folder) {
		t.Errorf("the server runs on %s", program)
	}
	if contents(t, folder) != before {
		t.Error("something was written where the archive was unpacked")
	}

	plain.db(t, "stop")
	plain.wantHouse(t)
}
