package migrations

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// The lock expires, so a runner that was killed holds up the next for no longer than this.
const (
	lockLife = 30 * time.Second
	lockPoll = 250 * time.Millisecond
)

var (
	createLockKey = statement("lock-key")
	takeLock      = statement("lock")
	releaseLock   = statement("unlock")
)

// locked runs work under the lock, and cancels it if the lock is lost.
func (r runner) locked(ctx context.Context, work func(context.Context) error) error {
	owner := graphdb.Params{"owner": rand.Text(), "milliseconds": lockLife.Milliseconds()}
	if err := r.waitForLock(ctx, owner); err != nil {
		return fmt.Errorf("take the migration lock: %w", err)
	}
	held, release := context.WithCancelCause(ctx)
	var renewing sync.WaitGroup
	renewing.Go(func() {
		for graphdb.Pause(held, lockLife/4) == nil {
			if taken, err := r.run(held, takeLock, owner); err == nil && len(taken) == 0 {
				release(graphdb.Errorf(graphdb.ErrDatabase, "another process took over the migration; try again"))
			}
		}
	})
	err := work(held)
	release(nil)
	renewing.Wait()

	unlocking, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	_, _ = r.run(unlocking, releaseLock, owner) // if this fails, the lock expires
	return err
}

func (r runner) waitForLock(ctx context.Context, owner graphdb.Params) error {
	if _, err := r.run(ctx, createLockKey, nil); err != nil && !alreadyExists(err) {
		return err
	}
	for {
		if taken, err := r.run(ctx, takeLock, owner); err != nil || len(taken) > 0 {
			return err
		}
		if err := graphdb.Pause(ctx, lockPoll); err != nil {
			return err
		}
	}
}

// alreadyExists recognises the loser of a race to create a constraint, which IF NOT EXISTS does not cover.
func alreadyExists(err error) bool {
	var server *neo4j.Neo4jError
	return errors.As(err, &server) && strings.HasSuffix(server.Code, "AlreadyExists")
}
