package cli

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/localdb"
	"github.com/loadpath/loadpath/store"
)

// localHost is the local database as a [graphdb.Host].
type localHost struct{ options localdb.Options }

func (h localHost) Room(bytes uint64) error { return localError(localdb.Room(h.options, bytes)) }

func (h localHost) Cause(ctx context.Context) error { return localError(localdb.Cause(ctx, h.options)) }

func (h localHost) Revive(ctx context.Context) (graphdb.Config, error) {
	server, err := localdb.Revive(ctx, h.options)
	return graphdb.Config{URI: server.URI, User: server.User, Password: server.Password}, localError(err)
}

// localError gives an error of the local database its kind, which tells a bad setting from trouble.
func localError(err error) error {
	switch {
	case err == nil, errors.Is(err, localdb.ErrSetting):
		return err
	case errors.Is(err, localdb.ErrDiskFull):
		return graphdb.Errorf(graphdb.ErrDiskFull, "%w", err)
	case errors.Is(err, localdb.ErrOutOfMemory):
		return graphdb.Errorf(graphdb.ErrOutOfMemory, "%w", err)
	}
	return graphdb.Errorf(store.ErrUnavailable, "%w", err)
}

// keepUp brings the local database back whenever it dies, until ctx ends. A start that fails is tried ever less often.
func keepUp(ctx context.Context, st *store.Store, log *slog.Logger) {
	const interval, longest = time.Second, 30 * time.Second
	for wait := interval; graphdb.Pause(ctx, wait) == nil; {
		lost := st.Ping(ctx)
		if !errors.Is(lost, store.ErrUnavailable) && !errors.Is(lost, store.ErrDatabase) {
			wait = interval
			continue
		}
		switch err := graphdb.Of(st).Revive(ctx); {
		case err == nil:
			log.Warn("the local database failed, and is back", "cause", lost)
		case errors.Is(err, localdb.ErrStopped), ctx.Err() != nil:
		default:
			log.Error("the local database failed, and does not start", "cause", err)
			wait = min(2*wait, longest)
		}
	}
}
