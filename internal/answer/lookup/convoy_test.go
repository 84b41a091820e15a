package lookup

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"
)

// road records the trips of a convoy. Its clock is that of the synctest bubble.
type road struct {
	*convoy[string, string]
	mu      sync.Mutex
	trips   []string
	answers map[string]string
	callers sync.WaitGroup
}

func newRoad(tripTime time.Duration) *road {
	r, began := &road{answers: map[string]string{}}, time.Now()
	r.convoy = newConvoy(func(ctx context.Context, key string, refs []any) (answers []string, err error) {
		r.mu.Lock()
		r.trips = append(r.trips, fmt.Sprint(time.Since(began), " ", key, refs))
		r.mu.Unlock()
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(tripTime):
		}
		if slices.Contains(refs, "bad") {
			return nil, errors.New("refused")
		}
		for _, ref := range refs {
			answers = append(answers, fmt.Sprint(key, "/", ref))
		}
		return answers, nil
	})
	return r
}

func (r *road) ask(ctx context.Context, key, ref string) {
	r.callers.Go(func() {
		answer, err := r.get(ctx, key, ref)
		if err != nil {
			answer = err.Error()
		}
		r.mu.Lock()
		defer r.mu.Unlock()
		r.answers[ref] = answer
	})
	synctest.Wait()
}

func (r *road) want(t *testing.T, answers map[string]string, trips ...string) {
	t.Helper()
	r.callers.Wait()
	slices.Sort(r.trips)
	if difference := cmp.Diff(answers, r.answers) + cmp.Diff(trips, r.trips); difference != "" {
		t.Errorf("(-want +got):\n%s", difference)
	}
}

func TestConvoyGathersByKeyBehindATrip(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRoad(time.Millisecond)
		r.ask(t.Context(), "x", "a")
		r.ask(t.Context(), "x", "b")
		r.ask(t.Context(), "y", "c")
		r.ask(t.Context(), "x", "d")
		r.want(t, map[string]string{"a": "x/a", "b": "x/b", "c": "y/c", "d": "x/d"}, "0s x[a]", "1ms x[b d]", "1ms y[c]")
	})
}

func TestConvoyDoesNotWaitOutASlowTrip(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRoad(time.Minute)
		r.ask(t.Context(), "x", "a")
		r.ask(t.Context(), "x", "b")
		r.want(t, map[string]string{"a": "x/a", "b": "x/b"}, "0s x[a]", "2ms x[b]")
	})
}

func TestConvoyFailsOnlyTheCallerAtFault(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRoad(time.Millisecond)
		r.ask(t.Context(), "x", "a")
		r.ask(t.Context(), "x", "b")
		r.ask(t.Context(), "x", "bad")
		r.want(t, map[string]string{"a": "x/a", "b": "x/b", "bad": "refused"}, "0s x[a]", "1ms x[b bad]", "2ms x[b]", "2ms x[bad]")
	})
}

func TestConvoyOutlivesALeaderWhoHangsUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRoad(time.Second)
		impatient, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		defer cancel()
		r.ask(t.Context(), "x", "a")
		r.ask(impatient, "x", "b")
		r.ask(t.Context(), "x", "c")
		r.want(t, map[string]string{"a": "x/a", "b": "context deadline exceeded", "c": "x/c"}, "0s x[a]", "2ms x[b c]", "5ms x[c]")
	})
}
