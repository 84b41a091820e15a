package localdb

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/loadpath/loadpath/internal/disk"
	"github.com/loadpath/loadpath/internal/storage/localdb/txlog"
)

// ErrDiskFull matches the errors for a home whose disk has too little room.
var ErrDiskFull = errors.New("the disk of the local database is full")

const (
	// reserveSize is held in a file, and given up when something else has filled the disk, so that the server can
	// still start and answer.
	reserveSize = 16 * mib
	// writeMargin is left by every write, for those that are under way beside it.
	writeMargin = 8 * mib
	// An empty store takes 3 MB, and a start writes 100 kB of messages.
	createRoom = 8 * mib
	startRoom  = 1 * mib
)

// freeSpace is replaced by tests, which may not be allowed to mount a small disk.
var freeSpace = disk.Free

func (h home) reserveFile() string { return filepath.Join(string(h), "reserve") }

// owed is what the store's files will grow by at the next checkpoint, for what is so far only in the log.
func (h home) owed() uint64 {
	return txlog.Unapplied(h.neo4j("data", "transactions", "neo4j")) * 2 / 3
}

// Room fails with [ErrDiskFull] unless the server can write so many more bytes, and still stop cleanly.
func Room(options Options, bytes uint64) error {
	h, err := findHome(options.Home)
	if err != nil {
		return err
	}
	need := bytes + h.owed() + writeMargin
	if free, known := freeSpace(string(h)); known && free < need {
		return h.diskFull(need)
	}
	return nil
}

// settleReserve gives the reserve up when the server needs its room, and takes it back when there is plenty.
// The caller holds the lock.
func (h home) settleReserve() {
	free, known := freeSpace(string(h))
	_, err := os.Stat(h.reserveFile())
	switch need := h.owed() + writeMargin; {
	case !known:
	case free < need:
		_ = os.Remove(h.reserveFile())
	case err != nil && free > need+2*reserveSize:
		if writeReserve(h.reserveFile()) != nil {
			_ = os.Remove(h.reserveFile())
		}
	}
}

// writeReserve writes random bytes, which no file system can compress or leave as a hole.
func writeReserve(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = io.CopyN(file, bufio.NewReaderSize(rand.Reader, mib), reserveSize)
	return errors.Join(err, file.Close())
}

func (h home) checkRoomToStart() error {
	need := uint64(startRoom)
	if !h.hasStore() {
		need = createRoom
	}
	if free, known := freeSpace(string(h)); known && free < need {
		return h.diskFull(need + h.owed())
	}
	return nil
}

func (h home) nearlyFull() bool {
	free, known := freeSpace(string(h))
	return known && free < startRoom
}

// blameDisk names the disk where that is why something failed. A full disk often leaves no message, or a wrong one.
func (h home) blameDisk(err error) error {
	if err == nil || errors.Is(err, ErrDiskFull) || errors.Is(err, ErrSetting) {
		return err
	}
	if disk.IsFull(err) || saysDiskFull(err.Error()) || h.nearlyFull() {
		return h.diskFull(h.owed() + writeMargin)
	}
	return err
}

func saysDiskFull(message string) bool {
	message = strings.ToLower(message)
	return strings.Contains(message, "no space left") || strings.Contains(message, "not enough space on the disk") ||
		strings.Contains(message, "quota exceeded")
}

func (h home) diskFull(need uint64) error {
	state := "is full"
	if free, known := freeSpace(string(h)); known && free < need {
		state = fmt.Sprintf("is too full: %s are free, and at least %s are needed", humanize.Bytes(free), humanize.Bytes(need))
	}
	return &causeError{ErrDiskFull, fmt.Sprintf("the disk that holds %s %s. Make room on it, and run the command again; "+
		"the models that were stored are safe. --home puts a new store on another disk", h, state)}
}

// causeError matches its kind, and has words of its own.
type causeError struct {
	kind    error
	message string
}

func (e *causeError) Error() string { return e.message }
func (e *causeError) Unwrap() error { return e.kind }
