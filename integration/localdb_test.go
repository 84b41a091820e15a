package integration

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/migrations"
)

// localUser runs the command with no server configured.
type localUser struct {
	home   string
	env    []string
	binary string // the built command if empty
}

type dbState struct {
	Running                            bool
	URI, User, PasswordFile, Container string
	PID, StoreFormat                   int
}

func (u localUser) environment() []string {
	own := []string{"LOADPATH_CONFIG=" + os.DevNull, "LOADPATH_NEO4J_URI=", "LOADPATH_NEO4J_PASSWORD=", "LOADPATH_HOME=" + u.home}
	return slices.Concat(os.Environ(), own, u.env)
}

func (u localUser) run(t *testing.T, wantStatus int, args ...string) (out, log string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), cmp.Or(u.binary, harness.Binary(t)), args...)
	var stdout, stderr bytes.Buffer
	cmd.Env, cmd.Stdout, cmd.Stderr = u.environment(), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != wantStatus {
		t.Errorf("loadpath %v: %v, want the status %d\n%s%s", args, err, wantStatus, &stdout, &stderr)
	}
	return stdout.String(), stderr.String()
}

func (u localUser) db(t *testing.T, action string) (state dbState) {
	t.Helper()
	out, _ := u.run(t, 0, "db", action, "--format", "json")
	if err := json.Unmarshal([]byte(out), &state); err != nil {
		t.Errorf("db %s printed %q: %v", action, out, err)
	}
	return state
}

func (u localUser) wantHouse(t *testing.T) {
	t.Helper()
	if out, _ := u.run(t, 0, "models", "--format", "csv"); !strings.Contains(out, "\nhouse,1,") {
		t.Errorf("the house is not among the models:\n%s", out)
	}
}

// One server goes through all its troubles in turn, since each start takes seconds.
func TestLocalDatabase(t *testing.T) {
	t.Parallel()
	u := localUser{home: harness.Home(t)}
	var state dbState
	step := func(name string, test func(*testing.T)) {
		if !t.Run(name, test) {
			t.FailNow()
		}
	}

	step("a setting that Neo4j refuses is named", func(t *testing.T) {
		settings := filepath.Join(u.home, "neo4j.conf")
		replaceFile(t, settings, "db.no_such_thing=1")
		if _, log := u.run(t, 3, "db", "start"); !strings.Contains(log, "db.no_such_thing") {
			t.Errorf("the message is %q", log)
		}
		replaceFile(t, settings, "")
	})

	step("commands started at once share one server", func(t *testing.T) {
		var logs [3]string
		var group sync.WaitGroup
		for i := range logs {
			group.Go(func() { _, logs[i] = u.run(t, 0, "ingest", "../examples/house.ifc") })
		}
		group.Wait()
		if all := strings.Join(logs[:], ""); strings.Count(all, "Starting Neo4j") != 1 {
			t.Errorf("the progress was:\n%s", all)
		}
		state = u.db(t, "status")
		if !state.Running || !strings.HasPrefix(state.URI, "bolt://127.0.0.1:") {
			t.Errorf("the status is %+v", state)
		}
		if mode := must(os.Stat(state.PasswordFile))(t).Mode().Perm(); mode != 0o600 && runtime.GOOS != "windows" {
			t.Errorf("the password file has the mode %o", mode)
		}
	})

	step("its status lets another tool attach", func(t *testing.T) {
		other := localUser{home: filepath.Join(t.TempDir(), "unused"), env: []string{
			"LOADPATH_NEO4J_URI=" + state.URI, "LOADPATH_NEO4J_USER=" + state.User, "LOADPATH_NEO4J_DATABASE=neo4j",
			"LOADPATH_NEO4J_PASSWORD=", "LOADPATH_NEO4J_PASSWORD_FILE=" + state.PasswordFile,
		}}
		other.wantHouse(t)
		want := dbState{Running: true, URI: state.URI, User: "neo4j", PasswordFile: state.PasswordFile, StoreFormat: migrations.Latest()}
		if got := other.db(t, "migrate"); got != want {
			t.Errorf("db migrate gave %+v, want %+v", got, want)
		}
		other.run(t, 2, "db", "stop")
		if _, err := os.Stat(other.home); !errors.Is(err, os.ErrNotExist) {
			t.Errorf("a configured URI did not bypass the local database: %v", err)
		}
	})

	step("memory settings that come too late are pointed out", func(t *testing.T) {
		if _, log := u.run(t, 0, "models", "--local-heap", "333m"); !strings.Contains(log, "after `loadpath db stop`") {
			t.Errorf("the message is %q", log)
		}
		u.run(t, 2, "models", "--local-heap", "plenty")
	})

	step("a killed server whose pid and port went to another program comes back", func(t *testing.T) {
		harness.Kill(t, u.home)
		squatter := must(net.Listen("tcp", strings.TrimPrefix(state.URI, "bolt://")))(t)
		defer squatter.Close()
		record := fmt.Sprintf(`{"port": %d, "pid": %d}`, squatter.Addr().(*net.TCPAddr).Port, os.Getpid())
		replaceFile(t, filepath.Join(u.home, "server.json"), record)
		if u.db(t, "status").Running {
			t.Error("the killed server is said to run")
		}
		u.wantHouse(t)
		before := state
		if state = u.db(t, "status"); !state.Running || state.URI == before.URI {
			t.Errorf("the status was %+v and is %+v", before, state)
		}
	})

	step("a wrong password and a lost record cost no model", func(t *testing.T) {
		replaceFile(t, state.PasswordFile, "not the password")
		if _, log := u.run(t, 3, "models"); !strings.Contains(log, "delete that file") {
			t.Errorf("the message is %q", log)
		}
		if err := errors.Join(os.Remove(state.PasswordFile), os.Remove(filepath.Join(u.home, "server.json"))); err != nil {
			t.Fatal(err)
		}
		u.wantHouse(t)
		wantClosed(t, state.URI)
		state = u.db(t, "status")
	})

	step("stop ends it", func(t *testing.T) {
		for _, action := range []string{"stop", "stop", "status"} {
			if u.db(t, action).Running {
				t.Errorf("db %s says that it runs", action)
			}
		}
		wantClosed(t, state.URI)
	})

	step("damaged data is named, and leaves no server", func(t *testing.T) {
		replaceFile(t, filepath.Join(u.home, "neo4j", "data", "databases", "neo4j", "neostore"), "damaged")
		if _, log := u.run(t, 3, "models"); !strings.Contains(log, "cannot open its data") || !strings.Contains(log, "debug.log") {
			t.Errorf("the message is %q", log)
		}
		if u.db(t, "status").Running {
			t.Error("it still runs")
		}
	})
}

func replaceFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func wantClosed(t *testing.T, uri string) {
	t.Helper()
	if connection, err := net.Dial("tcp", strings.TrimPrefix(uri, "bolt://")); err == nil {
		_ = connection.Close()
		t.Errorf("%s is still open", uri)
	}
}
