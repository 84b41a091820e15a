package draft

import (
	"context"
	"crypto/rand"
	"embed"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// leaseLife outlasts the patience of a write, so a load that is waiting for a restart keeps its draft.
const (
	leaseLife     = 2 * graphdb.DefaultPatience
	leaseRenewal  = 10 * time.Second
	releaseWithin = 3 * time.Second
)

//go:embed statements
var files embed.FS

var (
	statement  = graphdb.Statements(files)
	renewLease = statement("renew")
)

// A lease says that a draft's owner is alive. Other machines go by its expiry, on the server's clock. The owner also
// holds a lock file, by which its own machine knows at once that it has died, or that it is only suspended.
type lease struct {
	db       *graphdb.DB
	rev      int64
	owner    string
	lock     *flock.Flock
	stop     context.CancelFunc
	renewing sync.WaitGroup
}

func newLease(ctx context.Context, db *graphdb.DB, rev int64) *lease {
	l := &lease{db: db, rev: rev, owner: rand.Text()}
	l.lock = flock.New(lockPath(l.owner))
	if locked, _ := l.lock.TryLock(); !locked {
		// A file that nobody holds would pass for a dead owner's. With none, the expiry decides.
		_ = os.Remove(l.lock.Path())
	}
	ctx, l.stop = context.WithCancel(ctx)
	l.renewing.Go(func() {
		for graphdb.Pause(ctx, leaseRenewal) == nil {
			// A lease that is lost stops the next batch, so a failure here needs no answer.
			_, _ = db.Exec(ctx, renewLease, l.params(nil))
		}
	})
	return l
}

// params adds what names the lease to a statement's own parameters.
func (l *lease) params(own graphdb.Params) graphdb.Params {
	params := graphdb.Params{"rev": l.rev, "owner": l.owner, "milliseconds": leaseLife.Milliseconds()}
	maps.Copy(params, own)
	return params
}

// release leaves the draft, if it still is one, to the next sweep. It works after ctx has ended.
func (l *lease) release(ctx context.Context) {
	l.stop()
	l.renewing.Wait()
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), releaseWithin)
	defer cancel()
	_, err := l.db.Exec(ctx, renewLease, l.params(graphdb.Params{"milliseconds": 0}))
	_ = l.lock.Close()
	if err == nil {
		_ = os.Remove(l.lock.Path())
	}
}

func lockPath(owner string) string { return filepath.Join(os.TempDir(), "loadpath-"+owner+".lease") }

type liveness int

const (
	elsewhere liveness = iota
	alive
	dead
)

var ownerName = regexp.MustCompile(`^[A-Z2-7]+$`)

func livenessOf(owner string) liveness {
	if !ownerName.MatchString(owner) {
		return elsewhere
	}
	lock := flock.New(lockPath(owner), flock.SetFlag(os.O_RDONLY))
	defer func() { _ = lock.Close() }()
	// A shared lock, so that two sweeps do not take each other for the owner.
	switch free, err := lock.TryRLock(); {
	case err != nil:
		return elsewhere
	case free:
		return dead
	}
	return alive
}
