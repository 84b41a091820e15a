// Package disk knows what differs among file systems: how much room there is, what a full one answers, and when a
// file can be replaced.
package disk

import (
	"errors"
	"os"
	"path/filepath"
	"time"

	usage "github.com/shirou/gopsutil/v4/disk"
)

// ErrInUse is a file that Windows will not let go, because another program has it open.
var ErrInUse = errors.New("it is open in another program: close it there, or choose another name")

// Free returns the bytes that the user may still write on the disk of a path, which need not exist yet.
// Known is false for a file system that does not tell.
func Free(path string) (bytes uint64, known bool) {
	for {
		if stat, err := usage.Usage(path); err == nil {
			return stat.Free, stat.Total > 0
		}
		parent := filepath.Dir(path)
		if parent == path {
			return 0, false
		}
		path = parent
	}
}

// Replace renames from over to.
func Replace(from, to string) error {
	err := patiently(func() error { return os.Rename(from, to) })
	if err != nil && errors.Is(CheckReplace(to), ErrInUse) {
		return &os.PathError{Op: "replace", Path: to, Err: ErrInUse}
	}
	return err
}

// ReadFile reads a file that another process may be replacing.
func ReadFile(path string) (data []byte, err error) {
	err = patiently(func() error {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}

// patiently outwaits a reader, an indexer or a virus scanner, each of which holds a file for a moment.
func patiently(try func() error) error {
	const patience = 2 * time.Second
	for began := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		if err := try(); !mayBeHeld(err) || time.Since(began) > patience {
			return err
		}
	}
}
