package localdb

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"

	"github.com/loadpath/loadpath/internal/storage/localdb/jvm"
	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

// launcher starts a server on a port, and does not wait for it to answer.
type launcher func(ctx context.Context, h home, port int, m memory) (record, error)

// launch starts a new server and waits until it answers. The caller holds the lock.
func launch(ctx context.Context, h home, last record, m memory, options Options) (record, error) {
	if _, err := h.readSettings(m); err != nil { // before anything is fetched
		return record{}, err
	}
	start, err := chooseLauncher(ctx, options)
	if err != nil {
		return record{}, err
	}
	// A server whose record was lost would still hold the data.
	if err := stopAll(ctx, h, last); err != nil {
		return record{}, err
	}
	if err := h.checkRoomToStart(); err != nil {
		return record{}, err
	}
	password, err := h.ensurePassword()
	if err != nil {
		return record{}, err
	}

	options.Progress.Report("Starting Neo4j in %s (it stays up until `loadpath db stop`)", h)
	for port, tries := last.Port, 1; ; tries++ {
		if port, err = choosePort(ctx, port); err != nil {
			return record{}, err
		}
		started, err := start(ctx, h, port, m)
		if err == nil {
			err = h.writeRecord(started)
		}
		if err == nil {
			err = awaitAnswer(ctx, h, started, password, Options{})
		}
		// Another program can take the port in the seconds before Neo4j binds it.
		if errors.Is(err, errExited) && tries < 3 && !portFree(ctx, port) {
			continue
		}
		return started, err
	}
}

func chooseLauncher(ctx context.Context, options Options) (launcher, error) {
	var lacking tool.MissingError
	start, err := javaLauncher(ctx, options)
	if !errors.As(err, &lacking) {
		return start, err
	}
	start, err = dockerLauncher(ctx, options)
	var noDocker tool.MissingError
	if !errors.As(err, &noDocker) {
		return start, err
	}
	return nil, fmt.Errorf("the local database needs Java %d or later and Maven, or else Docker, but %s and %s: "+
		"unpack the whole full archive (loadpath_full_…), which needs none of them, or install them, or name a Neo4j of your own with --neo4j-uri", jvm.OldestJava, lacking, noDocker)
}

// choosePort keeps the last port if it can, so that other tools stay attached across a restart. New ones are below
// the range that systems hand to outgoing connections, which would take them while the server is down.
func choosePort(ctx context.Context, last int) (int, error) {
	const low, high = 20000, 32000
	port := last
	for range 100 {
		if port > 0 && portFree(ctx, port) {
			return port, nil
		}
		port = low + rand.IntN(high-low) //nolint:gosec // a port is no secret
	}
	return 0, fmt.Errorf("start the local database: no port from %d to %d can be opened on 127.0.0.1", low, high)
}

func portFree(ctx context.Context, port int) bool {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", loopback(port))
	return err == nil && listener.Close() == nil
}
