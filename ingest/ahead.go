package ingest

import (
	"errors"

	"github.com/loadpath/loadpath/internal/storage/load"
)

// ReadAhead reads and analyses the job's file, which needs no store, so that a server can be started meanwhile.
// It calls recognised as soon as the file has proved to be IFC. [One] or [All] then takes the job that it returns,
// with the same options, and gives the same error if there was one.
func (j Job) ReadAhead(options Options, recognised func()) (Job, error) {
	p := newPending(j, options)
	if p.err == nil {
		p.err = p.readAhead(recognised)
	}
	j.ahead = &ahead{p.revision, p.err}
	return j, p.err
}

// ahead is what ReadAhead made of a job.
type ahead struct {
	revision load.Revision
	err      error
}

// take leaves nothing behind, since a bulk job keeps its jobs to the end.
func (a *ahead) take() (load.Revision, error) {
	revision, err := a.revision, a.err
	*a = ahead{err: errors.New("a job that was read ahead can be loaded only once")}
	return revision, err
}

func (p *pending) readAhead(recognised func()) error {
	data, err := p.readBytes()
	if err != nil {
		return err
	}
	defer p.compress(data)()
	if err := p.decode(data, recognised); err != nil {
		return err
	}
	p.analyse()
	return nil
}
