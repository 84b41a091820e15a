package ingest

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"strings"
	"sync"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/load"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/store"
)

// pending is a load between its two halves: reading, which is work for this process, and writing, which is work for
// the server.
type pending struct {
	job      Job
	options  Options
	revision load.Revision
	same     int // the number of the current revision, if it already holds the file
	remark   string
	verdict  *store.Verdict
	err      error
}

func newPending(job Job, options Options) *pending {
	if !job.namedByUser() {
		job.Model, job.planned = job.model(), job.model()
	}
	p := &pending{job: job}
	if p.options, p.err = options.settled(); p.err == nil {
		p.err = CheckModelName(job.Model)
	}
	return p
}

// prepare keeps clear of the names that other files of a bulk job have taken.
func prepare(ctx context.Context, st *store.Store, job Job, options Options, taken map[string]bool) *pending {
	p := newPending(job, options)
	if p.err == nil {
		p.err = p.read(ctx, st, taken)
	}
	return p
}

// read asks the store after each step whether the next is needed.
func (p *pending) read(ctx context.Context, st *store.Store, taken map[string]bool) (err error) {
	r, readAhead := &p.revision, p.job.ahead != nil
	var data []byte
	if readAhead {
		*r, err = p.job.ahead.take()
	} else {
		data, err = p.readBytes()
	}
	if err != nil {
		return err
	}
	namesakes, err := findNamesakes(ctx, graphdb.Of(st), p.job, r.File, taken)
	if err != nil || len(namesakes.candidates) > 0 && p.isHeldBy(namesakes.candidates[0]) {
		return err
	}
	if !readAhead {
		defer p.compress(data)()
		if err := p.decode(data, func() {}); err != nil {
			return err
		}
	}
	if r.Name, p.remark, err = namesakes.choose(ctx, *r); err != nil {
		return err
	}
	if p.job.Model = r.Name; !p.isHeldBy(namesakes.stored[r.Name]) && !readAhead {
		p.analyse()
	}
	return nil
}

func (p *pending) readBytes() ([]byte, error) {
	p.report(0, 0)
	data, err := p.job.bytes(p.options.limits())
	if err != nil {
		return nil, NewInputError(p.job.File, err)
	}
	sum := sha256.Sum256(data)
	r := &p.revision
	r.File, r.Size = strings.ToValidUTF8(filepath.Base(p.job.File), "\uFFFD"), len(data)
	r.SHA256, r.Encoding = hex.EncodeToString(sum[:]), p.options.Encoding
	r.Fingerprint = p.options.fingerprint(r.SHA256)
	r.Tolerances = topology.Tolerances{Touch: p.options.Touch, Near: p.options.Near}
	return data, nil
}

// compress works beside the caller. The revision has its source once wait has returned.
func (p *pending) compress(data []byte) (wait func()) {
	var compressing sync.WaitGroup
	var source [][]byte
	if !p.options.DiscardSource {
		compressing.Go(func() { source = load.Compress(data) })
	}
	return func() {
		compressing.Wait()
		p.revision.Source = source
	}
}

func (p *pending) decode(data []byte, recognised func()) error {
	limits := p.options.limits()
	document, err := source.Decode(data, limits)
	if err == nil {
		recognised()
		p.revision.Model, err = ifc.Map(document, ifc.Options{MaxChain: limits.MaxChain, Bodies: !p.options.SkipContacts})
	}
	if err != nil {
		return NewInputError(p.job.File, err)
	}
	return nil
}

func (p *pending) analyse() {
	analysis.Run(p.revision.Model, p.options.analysis())
	verdict := load.Verdict(p.revision.Model)
	p.verdict = &verdict
	p.report(0, 0)
}

// isHeldBy ends the load if a model's current revision already has the file with these settings.
func (p *pending) isHeldBy(current load.Stored) bool {
	if current.Fingerprint != p.revision.Fingerprint || p.job.afterSameModel {
		return false
	}
	p.job.Model, p.same, p.revision.Model = current.Model, current.Number, nil
	return true
}

func (p *pending) finish(ctx context.Context, st *store.Store) (Result, error) {
	result := Result{File: p.job.File, Model: p.job.Model, Status: Failed}
	err := p.err
	if err == nil {
		err = p.write(ctx, st, &result)
	}
	if err != nil {
		result.Error = err.Error()
	}
	return result, err
}

func (p *pending) write(ctx context.Context, st *store.Store, result *Result) (err error) {
	number, published := p.same, false
	if number == 0 {
		if number, published, err = load.Write(ctx, graphdb.Of(st), p.revision, p.options.Writers, p.report); err != nil {
			return err
		}
	}
	result.Revision, result.Status = number, Unchanged
	if published {
		result.Status, result.Remark = Loaded, p.remark
	}
	if model := p.revision.Model; model != nil {
		result.Counts, result.Notes = load.Count(model), model.Notes
		return nil
	}
	current, err := st.Revision(ctx, p.job.Model, number)
	if err != nil {
		result.Revision, result.Status = 0, Failed
	}
	result.Counts, result.Notes = current.Counts, current.Notes
	return err
}

func (p *pending) report(written, total int) {
	p.options.Progress(Progress{File: p.job.File, Model: p.job.Model, Written: written, Total: total, Verdict: p.verdict})
}
