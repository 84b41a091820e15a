package ingest

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/store"
)

// Result is how the load of one file came out.
type Result struct {
	File     string       `json:"file"`
	Model    string       `json:"model"`
	Revision int          `json:"revision"` // zero if it failed
	Status   Status       `json:"status"`
	Counts   store.Counts `json:"counts"`
	Notes    []string     `json:"notes,omitempty"`  // the guesses that reading the file needed
	Remark   string       `json:"remark,omitempty"` // that the file is of another project than the model that has its name
	Error    string       `json:"error,omitempty"`
}

// Status is the outcome of a load.
type Status string

// The statuses.
const (
	Loaded    Status = "loaded"
	Unchanged Status = "unchanged" // the current revision has the same bytes and settings
	Failed    Status = "failed"
)

// InputError is a file that cannot be read or is refused. Nothing of it is stored.
type InputError struct {
	File     string
	Line     int // zero if the cause has no position
	Cause    string
	TooLarge bool // the cause is the limit MaxFileSize

	err error
}

func (e *InputError) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("%s: line %d: %s", e.File, e.Line, e.Cause)
	}
	return e.File + ": " + e.Cause
}

// Unwrap returns the error of the file system or the reader, if there was one.
func (e *InputError) Unwrap() error { return e.err }

// NewInputError words the failure to read a file.
func NewInputError(file string, err error) *InputError {
	var refusal *source.Error
	var path *fs.PathError
	switch {
	case errors.As(err, &refusal):
		return &InputError{File: file, Line: refusal.Line, Cause: refusal.Cause, TooLarge: refusal.Code == source.OverLimit && refusal.Line == 0}
	case errors.As(err, &path):
		return &InputError{File: file, Cause: path.Err.Error(), err: err}
	}
	return &InputError{File: file, Cause: err.Error(), err: err}
}
