package ingest

import (
	"context"
	"io"

	"github.com/loadpath/loadpath/store"
)

// File loads a file as the next revision of a model. With no model name, the file's name less its extension is used,
// unless that model is of another project: the file's folder is then added, and [Result.Remark] says so.
// A file that is refused gives an [*InputError], and a bad name or option an error that matches [store.ErrInvalid].
func File(ctx context.Context, st *store.Store, path, model string, options Options) (Result, error) {
	return One(ctx, st, Job{File: path, Model: model}, options)
}

// Reader is [File] for the content of r. The file name is what messages and the revision call it.
func Reader(ctx context.Context, st *store.Store, r io.Reader, fileName, model string, options Options) (Result, error) {
	return One(ctx, st, Job{File: fileName, Model: model, Content: r}, options)
}

// One loads the file of a job, as [File] does.
func One(ctx context.Context, st *store.Store, job Job, options Options) (Result, error) {
	l := prepare(ctx, st, job, options, nil)
	if l.err == nil {
		_, l.err = st.Sweep(ctx)
	}
	return l.finish(ctx, st)
}
