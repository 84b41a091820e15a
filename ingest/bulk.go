package ingest

import (
	"context"
	"errors"

	"github.com/loadpath/loadpath/store"
)

// All loads the files in order, reading the next while it writes the last, and calls done after each.
// It carries on past a file that is refused, which is a Result with the status [Failed]. Any other error, such as a
// lost database, ends the job: it is returned, and the files that were left are Failed too.
func All(ctx context.Context, st *store.Store, jobs []Job, options Options, done func(Result)) ([]Result, error) {
	results := make([]Result, 0, len(jobs))
	err := each(ctx, st, jobs, options, func(result Result) {
		results = append(results, result)
		if done != nil {
			done(result)
		}
	})
	for _, job := range jobs[len(results):] {
		results = append(results, Result{File: job.File, Model: job.model(), Status: Failed, Error: "not tried, because the job ended early"})
	}
	return results, err
}

func each(ctx context.Context, st *store.Store, jobs []Job, options Options, done func(Result)) error {
	if _, err := st.Sweep(ctx); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// The channel has no buffer, so at most two files are in memory.
	ready := make(chan *pending)
	go func() {
		written, taken := map[string]bool{}, map[string]bool{}
		for _, job := range jobs {
			taken[job.model()] = true
		}
		for _, job := range jobs {
			// What is current says nothing about a model that this job has yet to write.
			job.afterSameModel, written[job.model()] = written[job.model()], true
			next := prepare(ctx, st, job, options, taken)
			taken[next.job.Model] = true
			select {
			case ready <- next:
			case <-ctx.Done():
				return
			}
		}
	}()
	for range jobs {
		select {
		case l := <-ready:
			result, err := l.finish(ctx, st)
			done(result)
			if refused := (*InputError)(nil); err != nil && !errors.As(err, &refused) {
				return err
			}
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}
