//go:build trials && linux

package integration

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// wine is a Windows of the test's own, with a Western code page.
type wine struct {
	drive string // C:
	env   []string
}

func newWine(t *testing.T) wine {
	t.Helper()
	for _, program := range []string{"wine", windowsLinker} {
		if _, err := exec.LookPath(program); err != nil {
			t.Fatalf("%s is missing. On Debian: apt-get install wine wine64 binutils-mingw-w64-x86-64", program)
		}
	}
	prefix := t.TempDir()
	w := wine{filepath.Join(prefix, "drive_c"), []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + prefix, "WINEPREFIX=" + prefix, "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml=", "LC_ALL=C.UTF-8",
		"USER=Иван", // so the profile, with the home, the cache and TEMP, has a name outside that code page
		"CI=true",   // no browser
	}}
	t.Cleanup(func() {
		end := exec.Command("wineserver", "--kill") // of this prefix alone
		end.Env = w.env
		_ = end.Run()
	})
	w.run(t, 0, "winecfg", "-v", "win10")
	w.addRandomNumbers(t)
	return w
}

const windowsLinker = "x86_64-w64-mingw32-ld"

// addRandomNumbers gives Wine 8.0 a library that Windows has, and that no Go program starts without. Its one
// function is an older one's under a new name.
func (w wine) addRandomNumbers(t *testing.T) {
	t.Helper()
	library, exports := w.local(`C:\windows\system32\bcryptprimitives.dll`), filepath.Join(t.TempDir(), "exports.def")
	if _, err := os.Stat(library); err == nil {
		return
	}
	must(0, os.WriteFile(exports, []byte("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n"), 0o600))(t)
	if output, err := exec.Command(windowsLinker, "--shared", "--entry=0", exports, "-o", library).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

// run reads the output from a file, since Wine's own servers would hold a pipe open.
func (w wine) run(t *testing.T, wantStatus int, args ...string) string {
	t.Helper()
	file := must(os.CreateTemp(t.TempDir(), "output"))(t)
	defer file.Close()
	cmd := exec.CommandContext(t.Context(), "wine", args...)
	cmd.Env, cmd.Stdout, cmd.Stderr = w.env, file, file
	err := cmd.Run()
	output := string(must(os.ReadFile(file.Name()))(t))
	if cmd.ProcessState.ExitCode() != wantStatus {
		t.Fatalf("%v: %v, want the status %d\n%s", args, err, wantStatus, output)
	}
	return output
}

func (w wine) local(path string) string {
	return filepath.Join(w.drive, strings.ReplaceAll(strings.TrimPrefix(path, `C:\`), `\`, "/"))
}

// spareAnycast has the trial's copy of Java ask for another table of addresses than one that Wine 8.0 lacks, and
// crashes on. Neo4j uses neither.
func spareAnycast(t *testing.T, library string) {
	t.Helper()
	code := bytes.ReplaceAll(must(os.ReadFile(library))(t), []byte("GetAnycastIpAddressTable"), []byte("GetUnicastIpAddressTable"))
	must(0, os.WriteFile(library, code, 0o600))(t)
}

func buildForWindows(t *testing.T, binary string, args ...string) string {
	t.Helper()
	binary = filepath.Join(t.TempDir(), binary)
	build := exec.CommandContext(t.Context(), "go", append([]string{args[0], "-o", binary}, args[1:]...)...)
	build.Dir, build.Env = "..", append(os.Environ(), "GOOS=windows", "GOARCH=amd64")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return binary
}

func TestUnderWine(t *testing.T) {
	w := newWine(t)
	archive := must(zip.OpenReader(fullArchive(t, "windows/amd64", buildForWindows(t, "loadpath.exe", "build", "./cmd/loadpath"))))(t)
	defer archive.Close()

	t.Run("files that are open elsewhere", func(t *testing.T) {
		t.Log(w.run(t, 0, buildForWindows(t, "disk.exe", "test", "-c", "./internal/disk"), "-test.v"))
	})

	for name, test := range map[string]struct{ folder, home string }{
		"names within the code page":  {`C:\Büro 1`, `C:\Jürgen\loadpath`},
		"names outside the code page": {`C:\Загрузки`, ``},
	} {
		t.Run(name, func(t *testing.T) {
			must(0, os.CopyFS(w.local(test.folder), archive))(t)
			top := test.folder + `\loadpath_full_test_windows_amd64`
			spareAnycast(t, w.local(top+`\runtime\java\bin\net.dll`))
			loadpath := func(wantStatus int, args ...string) string {
				t.Helper()
				return w.run(t, wantStatus, append([]string{top + `\loadpath.exe`, "--home=" + test.home}, args...)...)
			}
			if report := loadpath(1, top+`\examples\house.ifc`); !strings.Contains(report, "orphan-connection") {
				t.Fatalf("the report is:\n%s", report)
			}
			loadpath(0, "check", top+`\examples\*FIXED.ifc`, "--output", `C:\report.csv`)

			var state struct{ Home string }
			must(0, json.Unmarshal([]byte(loadpath(0, "db", "status", "--format", "json")), &state))(t)
			t.Log(state.Home, "\n", loadpath(0, "db", "stop"))
			if log := must(os.ReadFile(w.local(state.Home + `\neo4j\logs\console.log`)))(t); !bytes.Contains(log, []byte("Stopped.")) {
				t.Errorf("Neo4j did not stop in good order:\n%s", log)
			}
			if models := loadpath(0, "models"); !strings.Contains(models, "house-fixed") {
				t.Errorf("after a restart the models are:\n%s", models)
			}
			loadpath(0, "db", "stop")
		})
	}
}
