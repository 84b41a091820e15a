package ingest

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/glob"
	"github.com/loadpath/loadpath/internal/read/source"
)

// Job is one file to load.
type Job struct {
	File    string
	Model   string    // if empty, or as Plan left it, the name comes from the file's; see [File]
	Content io.Reader // read in place of the file, if set

	problem        error  // why Plan could not find or list it
	planned        string // the name that Plan gave
	afterSameModel bool
	ahead          *ahead
}

// Problem tells why [Plan] found no file for the job, and is nil if it found one.
func (j Job) Problem() error {
	if j.problem == nil {
		return nil
	}
	return NewInputError(j.File, j.problem)
}

// Named returns the job with a model name of the caller's choice, which it keeps whatever that model holds.
func (j Job) Named(model string) Job {
	j.Model, j.planned = model, ""
	return j
}

func (j Job) namedByUser() bool { return j.Model != j.planned && j.Model != "" }

func (j Job) model() string {
	if j.Model != "" {
		return j.Model
	}
	return nameFor(j.File).String()
}

func (j Job) bytes(limits source.Limits) ([]byte, error) {
	if j.problem != nil {
		return nil, j.problem
	}
	if j.Content == nil {
		return source.ReadFile(j.File, limits)
	}
	var size int64
	if file, ok := j.Content.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	return source.Read(j.Content, size, limits)
}

// Plan lists the files that paths stand for, each once and each with a model name of its own. A path is a file, a
// folder, whose .ifc, .ifczip, .ifcxml and .ifc.gz files are taken at any depth, or a glob, in which ** crosses folders
// and case is ignored.
// A path that gives no file becomes a job that fails with the reason.
func Plan(paths ...string) []Job {
	var jobs []Job
	seen := map[string]bool{}
	for _, path := range paths {
		for _, job := range expand(path) {
			if key := absolute(job.File); !seen[key] {
				seen[key] = true
				jobs = append(jobs, job)
			}
		}
	}
	nameApart(jobs)
	return jobs
}

func expand(path string) []Job {
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return orProblem(inFolder(path), path, "the folder holds no .ifc, .ifczip or .ifcxml file")
	case !glob.IsPattern(path):
		return []Job{{File: path}}
	}
	var jobs []Job
	for _, match := range glob.Expand(path) {
		if info, err := os.Stat(match); err == nil && info.IsDir() {
			jobs = append(jobs, inFolder(match)...)
		} else if !strings.HasPrefix(filepath.Base(match), ".") && (isIFC(match) || !strings.HasSuffix(path, "*")) {
			jobs = append(jobs, Job{File: match})
		}
	}
	return orProblem(jobs, path, "no IFC file matches")
}

type planError string

func (e planError) Error() string { return string(e) }

func orProblem(jobs []Job, path string, problem planError) []Job {
	if len(jobs) == 0 {
		return []Job{{File: path, problem: problem}}
	}
	return jobs
}

// inFolder passes over hidden entries, among which are the ._ twins that macOS leaves on shared drives.
func inFolder(folder string) (jobs []Job) {
	// The separator makes WalkDir follow a folder that is itself a symbolic link.
	root := folder + string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		hidden := path != root && strings.HasPrefix(filepath.Base(path), ".")
		switch {
		case err != nil:
			jobs = append(jobs, Job{File: path, problem: err})
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && isIFC(path):
			jobs = append(jobs, Job{File: path})
		}
		return nil
	})
	return jobs
}

func isIFC(path string) bool {
	return slices.Contains([]string{".ifc", ".ifczip", ".ifcxml", ".ifc.gz", ".ifcxml.gz"}, strings.ToLower(extension(path)))
}

func absolute(path string) string {
	full, _ := filepath.Abs(path)
	return cmp.Or(full, path)
}
