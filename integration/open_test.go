package integration

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/integration/internal/harness"
)

// standInBrowser makes a script the system's browser. Opened waits for the address that it is given.
func standInBrowser(t *testing.T) (opened func() string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for the system's browser is a shell script")
	}
	opener := filepath.Join(t.TempDir(), "opener")
	must(0, os.WriteFile(opener, []byte("#!/bin/sh\necho \"$1\" > \"$0.new\" && mv \"$0.new\" \"$0.address\"\n"), 0o700))(t)
	t.Setenv("BROWSER", opener)
	return func() string {
		var address []byte
		eventually(t, "a browser", func() bool {
			address, _ = os.ReadFile(opener + ".address")
			return len(address) > 0
		})
		must(0, os.Remove(opener+".address"))(t)
		return strings.TrimSpace(string(address))
	}
}

func TestAFileDroppedOnTheProgram(t *testing.T) {
	opened := standInBrowser(t)
	for name, value := range map[string]string{"DISPLAY": ":0", "CI": "", "SSH_CONNECTION": ""} {
		t.Setenv(name, value)
	}
	b, model := browser.Start(t, "disable-3d-apis"), harness.ModelName(t)

	dropped := startLoadpath(t, harness.Neo4j(t), strayPortal().Write(t, model+".IFC"))
	b.Open(t, opened()).Expect("#side", "1 error", "Stray")
	must(0, dropped.Process.Signal(os.Interrupt))(t)
	if report := dropped.wantExit(t, 1); !strings.Contains(report, "orphan-connection") {
		t.Errorf("the report is:\n%s", report)
	}

	clicked := startLoadpath(t, harness.Neo4j(t), "open")
	b.Open(t, opened()).Expect("#notice", "Check a model", "Drop an IFC file")
	must(0, clicked.Process.Signal(os.Interrupt))(t)
	clicked.wantExit(t, 0)
}
