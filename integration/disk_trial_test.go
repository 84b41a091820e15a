//go:build trials && linux

package integration

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// smallDisk is a tmpfs of the test's own.
type smallDisk string

func mountSmallDisk(t *testing.T) smallDisk {
	t.Helper()
	dir := t.TempDir()
	if err := unix.Mount("tmpfs", dir, "tmpfs", 0, "size=400m"); err != nil {
		t.Fatalf("mount a small disk, as `make test-disk` can: %v", err)
	}
	t.Cleanup(func() { _ = unix.Unmount(dir, unix.MNT_DETACH) })
	return smallDisk(dir)
}

func (d smallDisk) path(name string) string { return filepath.Join(string(d), name) }

// fill leaves so many bytes free.
func (d smallDisk) fill(t *testing.T, left int64) {
	t.Helper()
	filler := must(os.OpenFile(d.path("filler"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600))(t)
	defer filler.Close()
	for block := make([]byte, 1<<20); ; {
		if _, err := filler.Write(block); err != nil {
			break
		}
	}
	must(0, filler.Truncate(must(filler.Stat())(t).Size()-left))(t)
}

func (d smallDisk) makeRoom(t *testing.T) { t.Helper(); must(0, os.Remove(d.path("filler")))(t) }

func TestFullDisk(t *testing.T) {
	disk := mountSmallDisk(t)
	u := localUser{home: disk.path("home"), env: []string{"LOADPATH_LOCAL_HEAP=1g"}}
	t.Cleanup(func() { _ = exec.Command(harness.Binary(t), "db", "stop", "--home", u.home, "--neo4j-uri", "").Run() })
	f := ifctest.New()
	f.Grid(15, 15, 14)
	frame := f.Write(t, "frame.ifc")

	var house string
	wantNamed := func(t *testing.T, log string) {
		t.Helper()
		if t.Log(log); !strings.Contains(log, "the disk that holds "+string(disk)) {
			t.Error("the message does not name the disk")
		}
	}
	wantWhole := func(t *testing.T) {
		t.Helper()
		if now, _ := u.run(t, 0, "export", "house", "--format", "graphml"); now != house {
			t.Errorf("the house has %d bytes, and had %d", len(now), len(house))
		}
	}
	step := func(name string, test func(*testing.T)) {
		if !t.Run(name, test) {
			t.FailNow()
		}
	}

	step("before there is a store", func(t *testing.T) {
		disk.fill(t, 0)
		_, log := u.run(t, 3, "ingest", "../examples/house.ifc")
		wantNamed(t, log)
		disk.makeRoom(t)
		u.run(t, 0, "ingest", "../examples/house.ifc")
		house, _ = u.run(t, 0, "export", "house", "--format", "graphml")
	})

	step("before a load, which is refused", func(t *testing.T) {
		disk.fill(t, 12<<20)
		_, log := u.run(t, 3, "ingest", frame)
		wantNamed(t, log)
		wantWhole(t)
		disk.makeRoom(t)
	})

	// Where the write fails differs from run to run, and with it what Neo4j leaves behind.
	for round := range 3 {
		step(fmt.Sprint("during a load, round ", round), func(t *testing.T) {
			logs := func() (size int64) {
				for _, path := range must(filepath.Glob(filepath.Join(u.home, "neo4j", "data", "transactions", "neo4j", "*")))(t) {
					size += must(os.Stat(path))(t).Size()
				}
				return size
			}
			before := logs()
			var log bytes.Buffer
			load := exec.CommandContext(t.Context(), harness.Binary(t), "ingest", frame, "--model", fmt.Sprint("frame-", round))
			load.Env, load.Stderr = u.environment(), &log
			must(0, load.Start())(t)
			eventually(t, "the load", func() bool { return logs() > before+2<<20 })
			disk.fill(t, int64(round)*300_000)
			if err := load.Wait(); load.ProcessState.ExitCode() != 3 {
				t.Errorf("the load ended with %v", err)
			}
			wantNamed(t, log.String())
			if round == 1 {
				u.db(t, "stop")
			}
			disk.makeRoom(t)
			if round == 2 {
				u.db(t, "stop")
			}
			wantWhole(t)
			u.run(t, 0, "prune", "--yes")
		})
	}

	step("after a load, before the store's files are written", func(t *testing.T) {
		u.run(t, 0, "ingest", frame)
		want, _ := u.run(t, 0, "export", "frame", "--format", "graphml")
		// With no reserve, neither the stop nor the start has room.
		must(0, os.Remove(filepath.Join(u.home, "reserve")))(t)
		disk.fill(t, 0)
		u.db(t, "stop")
		_, log := u.run(t, 3, "models")
		wantNamed(t, log)
		disk.fill(t, 1500<<10)
		_, log = u.run(t, 3, "models")
		wantNamed(t, log)
		disk.makeRoom(t)
		wantWhole(t)
		if got, _ := u.run(t, 0, "export", "frame", "--format", "graphml"); got != want {
			t.Errorf("the frame has %d bytes, and had %d", len(got), len(want))
		}
	})

	step("while the server is stopped, so that it starts on the reserve", func(t *testing.T) {
		u.db(t, "stop")
		disk.fill(t, 0)
		wantWhole(t)
	})

	step("under --output, which keeps the earlier report", func(t *testing.T) {
		report := disk.path("report.json")
		must(0, os.WriteFile(report, []byte("earlier"), 0o600))(t)
		disk.fill(t, 4096)
		_, log := u.run(t, 2, "check", "house", "--output", report)
		wantNamed(t, log)
		if text := string(must(os.ReadFile(report))(t)); text != "earlier" {
			t.Errorf("the report is now %.40q", text)
		}
	})
}
