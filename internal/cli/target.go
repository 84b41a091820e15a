package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/disk"
	"github.com/loadpath/loadpath/store"
)

var (
	numberedRevision = regexp.MustCompile(`^(.+)@(\d+)$`)
	ifcExtension     = regexp.MustCompile(`(?i)\.ifc(zip|xml)?(\.gz)?$`)
)

// splitRevision reads MODEL or MODEL@N. The number is zero for the current revision.
func splitRevision(ref string) (model string, number int, err error) {
	match := numberedRevision.FindStringSubmatch(ref)
	if match == nil {
		return ref, 0, nil
	}
	if number, err = strconv.Atoi(match[2]); err != nil || number < 1 {
		return "", 0, usagef("%s names no revision: they are numbered from 1", ref)
	}
	return match[1], number, nil
}

// revision finds MODEL or MODEL@N.
func (a *app) revision(ctx context.Context, ref string) (*store.Store, store.Revision, error) {
	model, number, err := splitRevision(ref)
	if err != nil {
		return nil, store.Revision{}, err
	}
	st, err := a.open(ctx)
	if err != nil {
		return nil, store.Revision{}, err
	}
	revision, err := st.Revision(ctx, model, number)
	if errors.Is(err, store.ErrNotFound) {
		err = fmt.Errorf("%w; `loadpath models` lists what is stored", err)
	}
	return st, revision, err
}

// targetFlags belong to a command whose argument is FILE|MODEL.
type targetFlags struct {
	*loadFlags
	model string
}

func addTargetFlags(cmd *cobra.Command) *targetFlags {
	f := &targetFlags{loadFlags: addLoadFlags(cmd)}
	cmd.Flags().StringVar(&f.model, "model", "", "store a file under this `name` (default: the file's, less its extension)")
	callOnly(cmd.Flags(), "model")
	return f
}

// target loads a file or standard input, or else finds a stored MODEL or MODEL@N.
func (a *app) target(ctx context.Context, arg string, f *targetFlags) (*store.Store, store.Revision, error) {
	info, err := os.Stat(arg)
	if arg == standardInput || f.model != "" || err == nil && !info.IsDir() || errors.Is(err, fs.ErrPermission) {
		return a.loadTarget(ctx, arg, f)
	}
	st, revision, lookup := a.revision(ctx, arg)
	switch {
	case lookup == nil:
		revision, lookup = a.withTolerances(ctx, st, revision, f.loadFlags)
	case !errors.Is(lookup, store.ErrNotFound):
	case err == nil:
		lookup = fmt.Errorf("%s is a folder; `loadpath ingest` loads the files in one", arg)
	case ifcExtension.MatchString(arg):
		lookup = fileError(arg, err)
	default:
		lookup = fmt.Errorf("there is no file %s, and %w", arg, lookup)
	}
	return st, revision, lookup
}

func (a *app) loadTarget(ctx context.Context, path string, f *targetFlags) (*store.Store, store.Revision, error) {
	job := a.jobFor(path, f.model)
	limitMemoryFor(job)
	job, refusal, err := a.readWhileStarting(ctx, job, f.options())
	if err := cmp.Or(refusal, err); err != nil {
		return nil, store.Revision{}, err
	}
	st, err := a.open(ctx)
	if err != nil {
		return nil, store.Revision{}, err
	}
	revision, err := a.loadOne(ctx, st, job, f.options())
	return st, revision, err
}

func (a *app) jobFor(path, model string) ingest.Job {
	if path == standardInput {
		return ingest.Job{File: stdinName, Model: model, Content: a.in}
	}
	return ingest.Job{File: path, Model: model}
}

func (a *app) loadOne(ctx context.Context, st *store.Store, job ingest.Job, options ingest.Options) (store.Revision, error) {
	meter := a.newMeter()
	options.Progress = meter.update
	result, err := ingest.One(ctx, st, job, options)
	meter.stop()
	if err != nil {
		return store.Revision{}, err
	}
	if result.Remark != "" {
		a.say("%s: %s", job.File, result.Remark)
	}
	return st.Revision(ctx, result.Model, result.Revision)
}

// withTolerances loads a model's source file again if the user asks for other tolerances than it was analysed with.
func (a *app) withTolerances(ctx context.Context, st *store.Store, revision store.Revision, f *loadFlags) (store.Revision, error) {
	options, had := f.options(), revision.Tolerances
	options.Encoding = cmp.Or(options.Encoding, revision.Encoding)
	if !f.flags.Changed("touch") {
		options.Touch = had.Touch
	}
	if !f.flags.Changed("near") {
		options.Near = max(had.Near, options.Touch)
	}
	if options.Touch == had.Touch && options.Near == had.Near {
		return revision, nil
	}
	analysed := fmt.Sprintf("%s was analysed with touch %s and near %s", revision, (*length)(&had.Touch), (*length)(&had.Near))
	if !revision.Current || !revision.HasSource {
		return revision, fmt.Errorf("%s; for other tolerances, load its file again", analysed)
	}
	a.say("%s, so its file is loaded again as a new revision.", analysed)
	file := bytes.NewBuffer(make([]byte, 0, revision.Size))
	if err := st.WriteSource(ctx, revision, file); err != nil {
		return revision, err
	}
	return a.loadOne(ctx, st, ingest.Job{File: revision.File, Model: revision.Model, Content: file}, options)
}

func fileError(path string, err error) error {
	if disk.IsFull(err) {
		return fmt.Errorf("the disk that holds %s is full, so it was not written: make room, or name a file on another disk", path)
	}
	if failed := (*fs.PathError)(nil); errors.As(err, &failed) {
		err = failed.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
