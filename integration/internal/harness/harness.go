// Package harness gives tests a real Neo4j and the built command. It never skips a test for want of a server.
package harness

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// scratch is a folder that lasts as long as [Main].
var scratch string

// Main runs a package's tests, and then stops and removes what they shared. Call it from TestMain.
func Main(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "loadpath-test-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	// The tests' servers live too briefly to repay Java's optimising compiler, which would take a core for itself.
	_ = os.Setenv("JAVA_TOOL_OPTIONS", os.Getenv("JAVA_TOOL_OPTIONS")+" -XX:TieredStopAtLevel=1")
	status := m.Run()
	if err := errors.Join(stopShared(), os.RemoveAll(scratch)); err != nil {
		fmt.Fprintln(os.Stderr, "clean up after the tests:", err)
		status = 1
	}
	os.Exit(status)
}

// Tests may change the environment and the working directory before anything here is first used.
var (
	startEnvironment = os.Environ()
	startDir, _      = os.Getwd()
	corpus           = os.Getenv("LOADPATH_CORPUS")
)

var build = sync.OnceValues(func() (string, error) {
	binary := filepath.Join(scratch, "loadpath")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	cmd := exec.Command("go", "build", "-o", binary, "github.com/loadpath/loadpath/cmd/loadpath") //nolint:gosec // outlives any one test
	cmd.Dir, cmd.Env = startDir, startEnvironment
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("build loadpath: %w\n%s", err, output)
	}
	return binary, nil
})

// Binary returns the path of the loadpath command, which is built once.
func Binary(t testing.TB) string {
	t.Helper()
	binary, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return binary
}

// Corpus returns the folder of real exports named by LOADPATH_CORPUS. They cannot be shipped with the project,
// so without the variable the test is skipped.
func Corpus(t testing.TB) string {
	t.Helper()
	if corpus == "" {
		t.Skip("LOADPATH_CORPUS is not set")
	}
	if info, err := os.Stat(corpus); err != nil || !info.IsDir() {
		t.Fatalf("LOADPATH_CORPUS=%s is not a folder", corpus)
	}
	return corpus
}

var notInName = regexp.MustCompile(`[^a-z0-9]+`)

// ModelName returns a name that no other call or run gives, so that tests can share a server.
func ModelName(t testing.TB) string {
	name := notInName.ReplaceAllString(strings.ToLower(t.Name()), "-")
	return name[:min(len(name), 40)] + "-" + strings.ToLower(rand.Text()[:10])
}
