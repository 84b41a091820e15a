package localdb

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"
)

// smallDisk has every disk report so many free bytes. `make test-disk` fills a real one.
func smallDisk(t *testing.T, free uint64) {
	t.Helper()
	before := freeSpace
	t.Cleanup(func() { freeSpace = before })
	freeSpace = func(string) (uint64, bool) { return free, true }
}

func TestRoomCountsWhatTheStoreHasYetToWrite(t *testing.T) {
	h := newHome(t)
	options := Options{Home: string(h)}
	smallDisk(t, 20*mib)
	if err := Room(options, 11*mib); err != nil {
		t.Fatal(err)
	}
	if err := os.MkdirAll(h.neo4j("data", "transactions", "neo4j"), 0o700); err != nil {
		t.Fatal(err)
	}
	write(t, h.neo4j("data", "transactions", "neo4j", "neostore.transaction.db.0"), strings.Repeat("x", 3*mib))
	want := "the disk that holds " + string(h) + " is too full: 21 MB are free, and at least 22 MB are needed."
	if err := Room(options, 11*mib); !errors.Is(err, ErrDiskFull) || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got  %v\nwant %s", err, want)
	}
}

func TestTheReserveGoesOnAFullDiskAndComesBack(t *testing.T) {
	h := newHome(t)
	for _, step := range []struct {
		free uint64
		held bool
	}{{30 * mib, false}, {gib, true}, {9 * mib, true}, {mib, false}, {17 * mib, false}, {gib, true}} {
		smallDisk(t, step.free)
		h.settleReserve()
		if info, err := os.Stat(h.reserveFile()); (err == nil && info.Size() == reserveSize) != step.held {
			t.Errorf("with %d bytes free the reserve is %v, %v", step.free, info, err)
		}
	}
}

func TestFailuresOnAFullDiskNameIt(t *testing.T) {
	h := newHome(t)
	for name, test := range map[string]struct {
		free uint64
		err  error
		want bool
	}{
		"no message":      {0, fmt.Errorf("%w: it left no message", errExited), true},
		"Java's words":    {gib, fmt.Errorf("%w: java.io.IOException: No space left on device", errOffline), true},
		"Windows's words": {gib, errors.New("There is not enough space on the disk"), true},
		"our own write":   {gib, &os.PathError{Op: "write", Path: "server.json", Err: syscall.ENOSPC}, true},
		"a bad setting":   {0, ErrSetting, false},
		"something else":  {gib, errExited, false},
	} {
		smallDisk(t, test.free)
		err := h.blameDisk(test.err)
		if errors.Is(err, ErrDiskFull) != test.want || strings.Contains(err.Error(), string(h)) != test.want {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
