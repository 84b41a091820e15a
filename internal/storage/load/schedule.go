package load

import (
	"context"
	"slices"

	"github.com/loadpath/loadpath/internal/storage/draft"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// A batch is one transaction.
type batch struct {
	text    string
	params  func(rev int64) graphdb.Params
	records int // the nodes and edges that it makes; the statement returns how many it made
	weight  int // their size, roughly

	// needs are the earlier batches that made ends of its edges. locks are those among them whose nodes it locks:
	// batches that share one do not run together, since they could deadlock.
	needs, locks []int
}

func (b batch) write(ctx context.Context, d *draft.Draft, writer *draft.Writer) error {
	made, err := writer.Write(ctx, b.text, b.params(d.Rev))
	if err == nil && (len(made) != 1 || made[0].Values[0] != int64(b.records)) {
		return graphdb.Errorf(graphdb.ErrDatabase, "something else deleted nodes of the load while it ran; nothing was changed, so run it again")
	}
	return err
}

// run gives each free writer the first batch that can go.
func run(ctx context.Context, d *draft.Draft, batches []batch, progress func(written, total int)) error {
	type outcome struct {
		batch  int
		writer *draft.Writer
		err    error
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	s := newSchedule(batches)
	free, finished := slices.Clone(d.Writers), make(chan outcome)
	progress(0, s.total)
	for {
		for len(free) > 0 && ctx.Err() == nil {
			next, ok := s.take()
			if !ok {
				break
			}
			writer := free[0]
			free = free[1:]
			go func() { finished <- outcome{next, writer, batches[next].write(ctx, d, writer)} }()
		}
		if len(free) == len(d.Writers) {
			return context.Cause(ctx)
		}
		o := <-finished
		free = append(free, o.writer)
		if o.err != nil {
			cancel(o.err)
			continue
		}
		s.finish(o.batch)
		progress(s.written, s.total)
	}
}

type schedule struct {
	batches        []batch
	waiting        []int
	done, locked   []bool
	written, total int
}

func newSchedule(batches []batch) *schedule {
	s := &schedule{batches: batches, done: make([]bool, len(batches)), locked: make([]bool, len(batches))}
	for i, b := range batches {
		s.waiting = append(s.waiting, i)
		s.total += b.records
	}
	return s
}

func (s *schedule) take() (int, bool) {
	at := slices.IndexFunc(s.waiting, func(i int) bool {
		return !slices.ContainsFunc(s.batches[i].needs, func(need int) bool { return !s.done[need] }) &&
			!slices.ContainsFunc(s.batches[i].locks, func(lock int) bool { return s.locked[lock] })
	})
	if at < 0 {
		return 0, false
	}
	next := s.waiting[at]
	s.waiting = slices.Delete(s.waiting, at, at+1)
	s.lock(next, true)
	return next, true
}

func (s *schedule) finish(i int) {
	s.lock(i, false)
	s.done[i] = true
	s.written += s.batches[i].records
}

func (s *schedule) lock(i int, held bool) {
	for _, lock := range s.batches[i].locks {
		s.locked[lock] = held
	}
}
