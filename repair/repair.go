package repair

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/rewrite/ifcedit"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/load"
	"github.com/loadpath/loadpath/store"
)

// File repairs a file in memory, and needs no database. The file itself is only read.
func File(path string, options Options) (*Repair, error) {
	return run(path, options, func() ([]byte, error) { return source.ReadFile(path, options.limits()) })
}

// Reader is [File] for the content of r. The file name is what messages call it.
func Reader(r io.Reader, fileName string, options Options) (*Repair, error) {
	return run(fileName, options, func() ([]byte, error) { return source.Read(r, 0, options.limits()) })
}

// Revision repairs the file that a revision was loaded from, by default with the tolerances that it was judged by.
// The error matches [store.ErrNotFound] if the file was not kept.
func Revision(ctx context.Context, st *store.Store, revision store.Revision, options Options) (*Repair, error) {
	options.Encoding = cmp.Or(options.Encoding, revision.Encoding)
	options.Touch = cmp.Or(options.Touch, revision.Tolerances.Touch)
	options.Near = cmp.Or(options.Near, max(revision.Tolerances.Near, options.Touch))
	if err := options.Validate(); err != nil {
		return nil, err
	}
	file := bytes.NewBuffer(make([]byte, 0, revision.Size))
	if err := st.WriteSource(ctx, revision, file); err != nil {
		return nil, err
	}
	return run(revision.File, options, func() ([]byte, error) { return file.Bytes(), nil })
}

func run(name string, options Options, read func() ([]byte, error)) (*Repair, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	data, err := read()
	if err != nil {
		return nil, ingest.NewInputError(name, err)
	}
	r := &Repair{File: filepath.Base(name)}
	if err := r.plan(data, options); err != nil {
		return nil, ingest.NewInputError(name, err)
	}
	return r, nil
}

func (r *Repair) plan(data []byte, options Options) (err error) {
	if r.document, err = source.Decode(data, options.limits()); err != nil {
		return err
	}
	model, locator, err := ifc.MapWithLocator(r.document, ifc.Options{MaxChain: options.limits().MaxChain})
	if err != nil {
		return err
	}
	settings, _ := options.analysis().Settled()
	plan := analysis.Plan(model, settings, options.skipped())
	if plan.Refusal != "" {
		return errors.New("it cannot be repaired. " + plan.Refusal)
	}
	edited, err := ifcedit.Apply(r.document, locator, plan)
	if err != nil {
		return fmt.Errorf("it cannot be repaired: %w", err)
	}
	r.Verdict, r.text = load.Verdict(model), edited.Text
	r.describe(plan, edited.Added)
	return nil
}

// Write writes the repaired file as STEP text, in the encoding that it came in. A zipped model is written unzipped, and
// ifcXML as STEP.
func (r *Repair) Write(w io.Writer) error {
	if err := r.CanWrite(); err != nil {
		return err
	}
	return r.document.Encode(w, r.text)
}

// WriteZip is [Repair.Write] into an ifcZIP. If the model came in one, its other entries are kept.
func (r *Repair) WriteZip(w io.Writer) error {
	if err := r.CanWrite(); err != nil {
		return err
	}
	return r.document.EncodeZip(w, r.stem()+".ifc", r.text)
}

// CanWrite fails, with an error that matches [store.ErrInvalid], for ifcXML that STEP could hold only in part.
func (r *Repair) CanWrite() error {
	if format, problems := r.document.Format, r.document.File.Problems; (format == source.XML || format == source.ZipXML) && len(problems) > 0 {
		return graphdb.Errorf(store.ErrInvalid, "%s is ifcXML, which is repaired as STEP, and that would lose what cannot be read of it "+
			"(line %d: %s). Export the model as STEP (.ifc), and repair that", r.File, problems[0].Line, problems[0].Message)
	}
	return nil
}

// Name is what to call the file that [Repair.Write] writes: tower-repaired.ifc.
func (r *Repair) Name() string { return r.stem() + "-repaired.ifc" }

func (r *Repair) stem() string {
	name := strings.TrimSuffix(r.File, ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}
