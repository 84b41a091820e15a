package integration

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/loadpath/loadpath/integration/internal/harness"
)

// TestScripts uses the command as a user does. In a script, `status N ARGS` runs loadpath and requires that exit
// status, $MODEL is a name of its own, and $ROOT is the project.
func TestScripts(t *testing.T) {
	binary, root := harness.Binary(t), must(filepath.Abs(".."))(t)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/scripts",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, harness.Env(harness.Neo4j(t))...)
			env.Vars = append(env.Vars, "ROOT="+root, "MODEL="+harness.ModelName(t), "TMPDIR="+os.TempDir())
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				got := 0
				if exit, err := new(exec.ExitError), ts.Exec(binary, args[1:]...); errors.As(err, &exit) {
					got = exit.ExitCode()
				} else {
					ts.Check(err)
				}
				if strconv.Itoa(got) != args[0] {
					ts.Fatalf("loadpath %s exited with %d, want %s", strings.Join(args[1:], " "), got, args[0])
				}
			},
		},
	})
}
