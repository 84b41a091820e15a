//go:build containers

package integration

import (
	"crypto/rand"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/loadpath/loadpath/integration/internal/harness"
)

// These tests need a Docker engine: `make test-containers` runs them.

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...) // not the test's context, which has ended by the time of its clean-up
	var log strings.Builder
	cmd.Stderr = &log
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s%s", program, args, err, out, &log)
	}
	return strings.TrimSpace(string(out))
}

func TestContainerServesTheHarness(t *testing.T) {
	port := must(url.Parse(harness.Neo4j(t).URI))(t).Port()
	ports := output(t, "docker", "ps", "--filter", "label=org.testcontainers=true", "--format", "{{.Ports}}")
	if !strings.Contains(ports, ":"+port+"->7687") {
		t.Fatalf("the tests' Neo4j is on port %s, and testcontainers published %q", port, ports)
	}
	if got := findings(t, loadFile(t, "../examples/house.ifc"), "orphan-connection"); len(got) != 1 {
		t.Errorf("the house has the orphans %v", got)
	}
}

func TestContainerStandsInForJava(t *testing.T) {
	onlyDocker := t.TempDir()
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		programs, _ := filepath.Glob(filepath.Join(dir, "docker*")) // with its credential helpers
		for _, program := range programs {
			_ = os.Symlink(program, filepath.Join(onlyDocker, filepath.Base(program))) // the first of a name wins
		}
	}
	u := localUser{home: harness.Home(t), env: []string{"PATH=" + onlyDocker, "JAVA_HOME="}}

	if out, _ := u.run(t, 1, "check", "../examples/house.ifc"); !strings.Contains(out, "Support A4") {
		t.Fatalf("the report is:\n%s", out)
	}
	state := u.db(t, "status")
	if published := output(t, "docker", "port", state.Container, "7687"); "bolt://"+published != state.URI {
		t.Errorf("the container publishes %s, and the status is %+v", published, state)
	}
	password := string(must(os.ReadFile(state.PasswordFile))(t))
	if strings.Contains(output(t, "docker", "inspect", state.Container), password) {
		t.Error("the engine shows the password")
	}

	harness.Kill(t, u.home)
	u.wantHouse(t)
	if again := u.db(t, "status"); again != state {
		t.Errorf("the status was %+v, and after a crash is %+v", state, again)
	}

	replaceFile(t, filepath.Join(u.home, "server.json"), "")
	u.db(t, "stop")
	if left := output(t, "docker", "ps", "--all", "--quiet", "--filter", "name="+state.Container); left != "" {
		t.Errorf("the container %s is left", left)
	}
}

func TestContainersOfCompose(t *testing.T) {
	token, apiPort := rand.Text(), freePort(t)
	for key, value := range map[string]string{
		"LOADPATH_NEO4J_PASSWORD": rand.Text(), "LOADPATH_WRITE_TOKEN": token, "API_PORT": apiPort, "NEO4J_PORT": freePort(t),
		"COMPOSE_FILE": "../docker-compose.yml", "COMPOSE_PROJECT_NAME": harness.ModelName(t),
	} {
		t.Setenv(key, value)
	}
	command := []string{"docker", "compose"}
	if exec.Command("docker", "compose", "version").Run() != nil {
		command = []string{"docker-compose"}
	}
	compose := func(args ...string) string { return output(t, command[0], slices.Concat(command[1:], args)...) }
	up := func(args ...string) {
		compose(append([]string{"up", "--detach"}, args...)...)
		api := compose("ps", "--quiet", "api")
		for {
			switch health := output(t, "docker", "inspect", "--format", "{{.State.Health.Status}}", api); health {
			case "healthy":
				return
			case "starting":
				time.Sleep(time.Second)
			default:
				t.Fatalf("the API is %s:\n%s", health, compose("logs"))
			}
		}
	}
	want := func(status int, text, method, path, token string, body io.Reader) {
		t.Helper()
		request := must(http.NewRequestWithContext(t.Context(), method, "http://127.0.0.1:"+apiPort+path, body))(t)
		if token != "" {
			request.Header.Set("Authorization", "Bearer "+token)
		}
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		if got := string(must(io.ReadAll(response.Body))(t)); response.StatusCode != status || !strings.Contains(got, text) {
			t.Errorf("%s %s gave %d, want %d with %q:\n%s", method, path, response.StatusCode, status, text, got)
		}
	}
	t.Cleanup(func() { compose("down", "--volumes") })

	up("--build")
	if id := compose("exec", "-T", "api", "id", "-u"); id == "0" {
		t.Error("the API runs as root")
	}
	want(http.StatusOK, "<html", "GET", "/", "", nil)
	want(http.StatusUnauthorized, "", "GET", "/v1/models", "", nil)
	want(http.StatusCreated, "", "POST", "/v1/models/uploaded/revisions", token, must(os.Open("../examples/house.ifc"))(t))
	compose("--profile", "bulk", "run", "--rm", "-T", "bulk")

	// The backup and restore of docs/operations.md, each in a new container.
	t.Setenv("BACKUP", filepath.Join(t.TempDir(), "backup.tar.gz"))
	tar := strings.Join(command, " ") + " run --rm -T --entrypoint tar neo4j -C /data "
	compose("stop")
	output(t, "sh", "-c", tar+`-cz . > "$BACKUP"`)
	compose("down", "--volumes")
	output(t, "sh", "-c", tar+`-xz < "$BACKUP"`)
	up()
	want(http.StatusOK, "Support A4", "GET", "/v1/models/uploaded/findings", token, nil)
	want(http.StatusOK, "house-fixed", "GET", "/v1/models", token, nil)
}

func freePort(t *testing.T) string {
	t.Helper()
	listener := must(net.Listen("tcp", "127.0.0.1:0"))(t)
	defer listener.Close()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}
