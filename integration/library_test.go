package integration

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
)

func TestLibraryExamplesRunFromAnotherModule(t *testing.T) {
	t.Parallel()
	dir, root := t.TempDir(), must(filepath.Abs(".."))(t)
	err := errors.Join(
		os.CopyFS(dir, os.DirFS("../examples/library")),
		os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module example.com/theirs\n\ngo 1.26.0\n"), 0o600),
		os.WriteFile(filepath.Join(dir, "go.work"), fmt.Appendf(nil, "go 1.26.0\n\nuse .\nuse %q\n", root), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	command := func(name string, args ...string) *exec.Cmd {
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Dir, cmd.Env = dir, append(append(os.Environ(), "GOFLAGS="), harness.Env(harness.Neo4j(t))...)
		return cmd
	}
	wantOutput := func(want string, cmd *exec.Cmd) {
		t.Helper()
		if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), want) {
			t.Fatalf("%v: %v, want %q in\n%s", cmd.Args, err, want, output)
		}
	}
	wantOutput("", command("go", "build", "-o", "bin/", "./..."))

	model := harness.ModelName(t)
	wantOutput("\norphan-connection: ", command("bin/load", filepath.Join(root, "examples/house.ifc"), model))
	wantOutput(`"Support A1",true]]}`, command("bin/query", model, "Column A1/1"))

	server := command("bin/serve", "127.0.0.1:0")
	announcement := bufio.NewReader(must(server.StdoutPipe())(t))
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() })
	response, err := http.Get(strings.TrimSpace(must(announcement.ReadString('\n'))(t)) + "v1/models/" + model)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body := string(must(io.ReadAll(response.Body))(t)); response.StatusCode != http.StatusOK || !strings.Contains(body, `"house.ifc"`) {
		t.Errorf("got %s: %s", response.Status, body)
	}
}
