package api

import (
	"context"
	"time"

	"golang.org/x/sync/singleflight"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

const (
	// maxAtDatabase leaves some of the driver's 100 connections free for a ping. Further requests wait their turn.
	maxAtDatabase = 64
	watchInterval = 500 * time.Millisecond
	pingTimeout   = 3 * time.Second
)

// watch tells a slow query from a database that has gone silent, where a request would wait out the whole query
// time-out. It keeps no state, so there is none to recover from.
type watch struct {
	ping  func(context.Context) error
	pings singleflight.Group
	turns chan struct{}
}

func newWatch(ping func(context.Context) error) *watch {
	return &watch{ping: ping, turns: make(chan struct{}, maxAtDatabase)}
}

// check pings the database, once for all who ask at the same time.
func (w *watch) check(ctx context.Context) error {
	answer := w.pings.DoChan("", func() (any, error) {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), pingTimeout)
		defer cancel()
		return nil, w.ping(ctx)
	})
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case result := <-answer:
		if result.Err != nil {
			return graphdb.Errorf(store.ErrUnavailable, "Neo4j does not answer: %s", result.Err.Error())
		}
		return nil
	}
}

// during runs work, and cancels it if it takes long and the database fails a ping.
func (w *watch) during(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	timer := time.AfterFunc(watchInterval, func() {
		for ctx.Err() == nil {
			if err := w.check(ctx); err != nil {
				cancel(err)
			}
			_ = graphdb.Pause(ctx, watchInterval)
		}
	})
	defer timer.Stop()

	select {
	case w.turns <- struct{}{}:
		defer func() { <-w.turns }()
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	err := work(ctx)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}
