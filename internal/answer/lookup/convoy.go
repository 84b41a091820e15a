package lookup

import (
	"context"
	"sync"
	"time"
)

// maxGathering bounds what a slow trip, or a distant server, costs the look-ups behind it.
const maxGathering = 2 * time.Millisecond

// convoy lets concurrent look-ups share a round trip, which costs far more than one more item does. A look-up leaves
// at once if none is under way. Otherwise it waits, with those that follow it, until one returns. No look-up joins a
// trip that has left, so none gets an answer older than its question.
type convoy[K comparable, R any] struct {
	// fetch answers each of refs, in their order.
	fetch func(ctx context.Context, key K, refs []any) ([]R, error)

	mu        sync.Mutex
	underWay  int
	returned  chan struct{} // closed and replaced whenever a trip returns
	gathering map[K]*trip[R]
}

type trip[R any] struct {
	refs    []any
	answers []R // nil if it failed
	done    chan struct{}
}

func newConvoy[K comparable, R any](fetch func(context.Context, K, []any) ([]R, error)) *convoy[K, R] {
	return &convoy[K, R]{fetch: fetch, returned: make(chan struct{}), gathering: map[K]*trip[R]{}}
}

// get answers one ref. Only look-ups of the same key travel together.
func (c *convoy[K, R]) get(ctx context.Context, key K, ref any) (answer R, err error) {
	t, seat := c.board(key, ref)
	if seat == 0 {
		if err = c.lead(ctx, key, t); err != nil && (len(t.refs) == 1 || ctx.Err() != nil) {
			return answer, err
		}
	}
	select {
	case <-t.done:
	case <-ctx.Done():
		return answer, context.Cause(ctx)
	}
	if t.answers != nil {
		return t.answers[seat], nil
	}
	// The failure may be another caller's, such as a leader who hung up.
	alone, err := c.fetch(ctx, key, []any{ref})
	if err != nil {
		return answer, err
	}
	return alone[0], nil
}

func (c *convoy[K, R]) board(key K, ref any) (t *trip[R], seat int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if t = c.gathering[key]; t == nil {
		t = &trip[R]{done: make(chan struct{})}
		c.gathering[key] = t
	}
	t.refs = append(t.refs, ref)
	return t, len(t.refs) - 1
}

func (c *convoy[K, R]) lead(ctx context.Context, key K, t *trip[R]) error {
	c.leave(key)
	defer c.arrive(t)
	answers, err := c.fetch(ctx, key, t.refs)
	if err == nil {
		t.answers = answers
	}
	return err
}

func (c *convoy[K, R]) leave(key K) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if returned := c.returned; c.underWay > 0 {
		c.mu.Unlock()
		select {
		case <-returned:
		case <-time.After(maxGathering):
		}
		c.mu.Lock()
	}
	delete(c.gathering, key)
	c.underWay++
}

func (c *convoy[K, R]) arrive(t *trip[R]) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.underWay--
	close(c.returned)
	c.returned = make(chan struct{})
	close(t.done)
}
