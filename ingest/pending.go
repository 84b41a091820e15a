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
	err      error
}

// prepare keeps clear of the names that other files of a bulk job have taken.
func prepare(ctx context.Context, st *store.Store, job Job, options Options, taken map[string]bool) *pending {
	if !job.namedByUser() {
		job.Model, job.planned = job.model(), job.model()
	}
	p := &pending{job: job}
	if p.options, p.err = options.settled(); p.err != nil {
		return p
	}
	if p.err = CheckModelName(job.Model); p.err == nil {
		p.err = p.read(ctx, st, taken)
	}
	return p
}

func (p *pending) read(ctx context.Context, st *store.Store, taken map[string]bool) error {
	p.report(0, 0)
	data, err := p.job.bytes(p.options.limits())
	if err != nil {
		return NewInputError(p.job.File, err)
	}
	sum := sha256.Sum256(data)
	r := &p.revision
	r.File, r.Size = strings.ToValidUTF8(filepath.Base(p.job.File), "\uFFFD"), len(data)
	r.SHA256, r.Encoding = hex.EncodeToString(sum[:]), p.options.Encoding
	r.Fingerprint = p.options.fingerprint(r.SHA256)
	r.Tolerances = topology.Tolerances{Touch: p.options.Touch, Near: p.options.Near}
	namesakes, err := findNamesakes(ctx, graphdb.Of(st), p.job, r.File, taken)
	if err != nil || len(namesakes.candidates) > 0 && p.isHeldBy(namesakes.candidates[0]) {
		return err
	}

	var compressing sync.WaitGroup
	defer compressing.Wait()
	if !p.options.DiscardSource {
		compressing.Go(func() { r.Source = load.Compress(data) })
	}
	if r.Model, err = decode(data, p.options.limits()); err != nil {
		return NewInputError(p.job.File, err)
	}
	if r.Name, p.remark, err = namesakes.choose(ctx, *r); err != nil {
		return err
	}
	if p.job.Model = r.Name; p.isHeldBy(namesakes.stored[r.Name]) {
		return nil
	}
	analysis.Run(r.Model, p.options.analysis())
	return nil
}

// isHeldBy ends the load if a model's current revision already has the file with these settings.
func (p *pending) isHeldBy(current load.Stored) bool {
	if current.Fingerprint != p.revision.Fingerprint || p.job.afterSameModel {
		return false
	}
	p.job.Model, p.same, p.revision.Model = current.Model, current.Number, nil
	return true
}

func decode(data []byte, limits source.Limits) (*topology.Model, error) {
	document, err := source.Decode(data, limits)
	if err != nil {
		return nil, err
	}
	return ifc.Map(document, ifc.Options{MaxChain: limits.MaxChain})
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
	p.options.Progress(Progress{File: p.job.File, Model: p.job.Model, Written: written, Total: total})
}
