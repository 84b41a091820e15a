// Package memo keeps values that are costly to build and never change, within a budget of memory.
package memo

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

const (
	// minEntries stay whatever they weigh, or a request that needs two large values would evict each for the other.
	minEntries = 4
	maxEntries = 4096
)

// Cache is safe for concurrent use.
type Cache struct {
	mu       sync.Mutex
	budget   int64
	size     int64
	kept     *simplelru.LRU[any, *entry]
	building map[any]*entry
}

type entry struct {
	value any
	size  int64
	err   error

	done    chan struct{}
	waiters int
	cancel  context.CancelFunc
}

// New returns a cache that drops the least recently used values once they weigh more than budget bytes.
func New(budget int64) *Cache {
	c := &Cache{budget: budget, building: map[any]*entry{}}
	c.kept, _ = simplelru.NewLRU(maxEntries, func(_ any, e *entry) { c.size -= e.size })
	return c
}

// Get returns the value of a key, which should be of the caller's own type, as with a context's keys.
// Callers that miss together share one build, which is cancelled when the last of them leaves. Errors are not kept.
func Get[T any](ctx context.Context, c *Cache, key any, build func(context.Context) (value T, bytes int64, err error)) (T, error) {
	value, err := c.get(ctx, key, func(ctx context.Context) (any, int64, error) { return build(ctx) })
	typed, _ := value.(T)
	return typed, err
}

type builder func(context.Context) (any, int64, error)

func (c *Cache) get(ctx context.Context, key any, build builder) (any, error) {
	c.mu.Lock()
	if e, ok := c.kept.Get(key); ok {
		c.mu.Unlock()
		return e.value, nil
	}
	e := c.building[key]
	if e == nil {
		shared, cancel := context.WithCancel(context.WithoutCancel(ctx))
		e = &entry{done: make(chan struct{}), cancel: cancel}
		c.building[key] = e
		go c.fill(shared, key, e, build)
	}
	e.waiters++
	c.mu.Unlock()

	select {
	case <-e.done:
		return e.value, e.err
	case <-ctx.Done():
		c.leave(key, e)
		return nil, context.Cause(ctx)
	}
}

func (c *Cache) leave(key any, e *entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e.waiters--; e.waiters == 0 && c.building[key] == e {
		delete(c.building, key)
		e.cancel()
	}
}

func (c *Cache) fill(ctx context.Context, key any, e *entry, build builder) {
	defer func() {
		if cause := recover(); cause != nil { // no caller can recover a panic of this goroutine
			e.err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
		c.finish(key, e)
	}()
	e.value, e.size, e.err = build(ctx)
}

func (c *Cache) finish(key any, e *entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	defer close(e.done)
	e.cancel()
	if c.building[key] != e {
		return
	}
	delete(c.building, key)
	if e.err != nil {
		return
	}
	c.kept.Add(key, e)
	c.size += e.size
	for c.size > c.budget && c.kept.Len() > minEntries {
		c.kept.RemoveOldest()
	}
}
