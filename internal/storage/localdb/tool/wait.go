package tool

import (
	"context"
	"fmt"
	"time"

	"github.com/gofrs/flock"
)

// NoticeAfter is how long a wait goes without a word.
const NoticeAfter = 2 * time.Second

// Progress is told of each step that takes time. It may be nil.
type Progress func(message string)

// Report formats a message.
func (p Progress) Report(format string, args ...any) {
	if p != nil {
		p(fmt.Sprintf(format, args...))
	}
}

// Pause is the time between two looks at something that is awaited.
func Pause(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(50 * time.Millisecond):
		return nil
	}
}

// Lock waits for a lock that the system releases when its holder dies.
func Lock(ctx context.Context, path string, progress Progress) (unlock func(), err error) {
	notice := time.Now().Add(NoticeAfter)
	file := flock.New(path)
	for {
		held, err := file.TryLock()
		if err != nil {
			return nil, fmt.Errorf("lock %s: %w", path, err)
		}
		if held {
			return func() { _ = file.Unlock() }, nil
		}
		if progress != nil && time.Now().After(notice) {
			progress("Waiting for another loadpath command that is starting or stopping Neo4j")
			progress = nil
		}
		if err := Pause(ctx); err != nil {
			return nil, err
		}
	}
}
