package localdb

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/storage/localdb/txlog"
)

var (
	// ErrOutOfMemory matches the error for a server that ended because its heap was full.
	ErrOutOfMemory = errors.New("the local database ran out of memory")
	// ErrStopped is a server that the user stopped, and that only the user should start again.
	ErrStopped = errors.New("the local database was stopped; `loadpath db start` starts it")
)

// Cause tells why the server failed, if that is something that trying again will not mend. Otherwise it returns nil.
func Cause(ctx context.Context, options Options) error {
	h, err := findHome(options.Home)
	if err != nil {
		return err
	}
	if r := h.readRecord(); strings.Contains(serverOutput(ctx, h, r), "Terminating due to java.lang.OutOfMemoryError") {
		return &causeError{ErrOutOfMemory, fmt.Sprintf("the local Neo4j ran out of memory, with a heap of %s. "+
			"Give it more with --local-heap, such as --local-heap %s, or load with fewer --writers; the models that were stored are safe",
			mebibytes(r.Memory.Heap), mebibytes(max(2*r.Memory.Heap, gib)))}
	}
	if h.nearlyFull() {
		return h.diskFull(h.owed() + writeMargin)
	}
	return nil
}

// Revive is [Start] for a server that should be running. One that the user has stopped gives [ErrStopped].
func Revive(ctx context.Context, options Options) (Server, error) {
	return start(ctx, options, func(h home) error {
		if _, err := os.Stat(h.wantedFile()); err != nil {
			return ErrStopped
		}
		return nil
	})
}

// storeFolders hold every database, and are made by the first start.
func (h home) storeFolders() []string {
	return []string{h.neo4j("data", "databases"), h.neo4j("data", "transactions")}
}

func (h home) hasStore() bool {
	return slices.ContainsFunc(h.storeFolders(), func(dir string) bool {
		_, err := os.Lstat(dir)
		return !errors.Is(err, fs.ErrNotExist)
	})
}

// launchMending is launch with a second try, if the first was refused for what a full disk leaves behind.
// Files that Neo4j accepts are never touched.
func launchMending(ctx context.Context, h home, last record, m memory, options Options) (record, error) {
	isNew := !h.hasStore()
	started, err := launch(ctx, h, last, m, options)
	if !errors.Is(err, errExited) && !errors.Is(err, errOffline) {
		return started, err
	}
	if isNew {
		// Half a store would never open, and this one has held nothing. The disk is judged before it has more room.
		err = h.blameDisk(err)
		for _, dir := range h.storeFolders() {
			err = errors.Join(err, os.RemoveAll(dir))
		}
		return record{}, err
	}
	// A server that got as far as a database had locked the store. Otherwise another may be writing to it just now.
	if errors.Is(err, errExited) && !strings.Contains(serverOutput(ctx, h, started), "SystemGraphInitializer") {
		return record{}, err
	}
	mended := false
	for _, database := range []string{"system", "neo4j"} {
		cut, failure := txlog.Mend(h.neo4j("data", "transactions", database), h.neo4j("logs"))
		if failure != nil {
			return record{}, failure
		}
		mended = mended || cut
	}
	if !mended {
		return record{}, err
	}
	options.Progress.Report("Neo4j's log ended in a half-written transaction, as a full disk leaves it. That end is set aside in %s", h.neo4j("logs"))
	return launch(ctx, h, started, m, options)
}
