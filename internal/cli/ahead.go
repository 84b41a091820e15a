package cli

import (
	"context"
	"sync"

	"github.com/loadpath/loadpath/ingest"
)

// readWhileStarting reads and analyses a file while the local database starts, if it has to. A file that is not IFC
// starts nothing. What goes wrong with the file is kept in the job as well; an error is the database's.
func (a *app) readWhileStarting(ctx context.Context, job ingest.Job, options ingest.Options) (_ ingest.Job, refusal, err error) {
	if !a.mustStart(ctx) {
		return job, nil, nil
	}
	var starting sync.WaitGroup
	options.Progress = func(p ingest.Progress) {
		if line := a.verdictLine(p); line != "" {
			a.progress("%s", line)
		}
	}
	job, refusal = job.ReadAhead(options, func() {
		starting.Go(func() { _, err = a.open(ctx) })
	})
	starting.Wait()
	return job, refusal, err
}

// verdictLine gives the verdict ahead of the report, once for each file, where a command is waiting to report.
func (a *app) verdictLine(p ingest.Progress) string {
	if p.Verdict == nil || !a.verdictAwaited {
		return ""
	}
	a.verdictAwaited = false
	return p.File + ": " + p.Verdict.Sentence()
}
