package memo

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestDropsTheLeastRecentlyUsedOverBudget(t *testing.T) {
	c := New(50)
	var built []int
	for _, key := range []int{1, 2, 3, 4, 5, 1, 6, 1, 2} {
		got, err := Get(t.Context(), c, key, func(context.Context) (int, int64, error) {
			built = append(built, key)
			return -key, 10, nil
		})
		if got != -key || err != nil {
			t.Errorf("key %d: got %d, %v", key, got, err)
		}
	}
	if want := []int{1, 2, 3, 4, 5, 6, 2}; !slices.Equal(built, want) {
		t.Errorf("built %v, want %v", built, want)
	}
}

func TestKeepsNoFailure(t *testing.T) {
	c := New(50)
	if _, err := Get(t.Context(), c, 1, func(context.Context) (int, int64, error) { panic("broken") }); err == nil {
		t.Error("a panic gave no error")
	}
	if got, err := Get(t.Context(), c, 1, func(context.Context) (int, int64, error) { return 7, 1, nil }); got != 7 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
}

func TestABuildLastsWhileAnyoneWaits(t *testing.T) {
	for patience, want := range map[time.Duration]error{time.Minute: nil, 2 * time.Second: context.Canceled} {
		synctest.Test(t, func(t *testing.T) {
			c, ends := New(50), make(chan error, 2)
			for _, limit := range []time.Duration{time.Second, patience} {
				ctx, cancel := context.WithTimeout(t.Context(), limit)
				t.Cleanup(cancel)
				go func() {
					_, _ = Get(ctx, c, 1, func(ctx context.Context) (int, int64, error) {
						select {
						case <-ctx.Done():
						case <-time.After(3 * time.Second):
						}
						ends <- ctx.Err()
						return 0, 1, ctx.Err()
					})
				}()
				synctest.Wait()
			}
			time.Sleep(time.Hour)
			if got := <-ends; !errors.Is(got, want) || len(ends) > 0 {
				t.Errorf("patience %v: the build ended with %v, want %v; %d more ran", patience, got, want, len(ends))
			}
		})
	}
}
