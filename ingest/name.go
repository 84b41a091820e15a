package ingest

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"

	"golang.org/x/text/unicode/norm"
)

const maxNameBytes = 200

var revisionSuffix = regexp.MustCompile(`@(\d+)$`)

// CheckModelName says why a name cannot be a model's, with an error that matches [store.ErrInvalid].
func CheckModelName(name string) error {
	var reason string
	switch {
	case strings.TrimSpace(name) == "" || name == "." || name == "..":
		reason = "must not be blank, . or .."
	case len(name) > maxNameBytes:
		reason = "must not be longer than " + strconv.Itoa(maxNameBytes) + " bytes"
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		reason = "must be text with no control characters"
	case revisionSuffix.MatchString(name):
		reason = "must not end in @ and a number, which names a revision"
	default:
		return nil
	}
	return graphdb.Errorf(store.ErrInvalid, "the model name %.60q %s", name, reason)
}

// A fileName is a model name made from a path, with as much of the path as it takes to tell it from others.
type fileName struct {
	folders       []string
	stem, ext     string
	foldersShown  int
	withExtension bool
}

func nameFor(path string) *fileName {
	folder, file := filepath.Split(absolute(path))
	ext := extension(file)
	return &fileName{
		folders: strings.FieldsFunc(filepath.ToSlash(folder), func(r rune) bool { return r == '/' }),
		stem:    strings.TrimSuffix(file, ext), ext: ext,
	}
}

// extension counts .gz as part of the one before it.
func extension(path string) string {
	ext := filepath.Ext(path)
	if strings.EqualFold(ext, ".gz") {
		return filepath.Ext(strings.TrimSuffix(path, ext)) + ext
	}
	return ext
}

// longerNames returns the job's name, and then those that a bulk job could have given its file.
func (j Job) longerNames() []string {
	names, n := []string{j.model()}, nameFor(j.File)
	if j.Content != nil {
		return names
	}
	for _, n.withExtension = range []bool{false, true} {
		for n.foldersShown = range len(n.folders) + 1 {
			if name := n.String(); len(name) > len(names[0]) {
				names = append(names, name)
			}
		}
	}
	return names
}

func (n *fileName) String() string {
	name := strings.Join(append(slices.Clone(n.folders[len(n.folders)-n.foldersShown:]), n.stem), "-")
	if n.withExtension || strings.Trim(name, ". ") == "" {
		name += n.ext
	}
	name = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == utf8.RuneError {
			return '_'
		}
		return r
	}, norm.NFC.String(name)) // macOS takes accents apart in file names
	const roomForNumber = 8
	name = strings.ToValidUTF8(name[:min(len(name), maxNameBytes-roomForNumber)], "")
	if name = revisionSuffix.ReplaceAllString(name, "-$1"); strings.Trim(name, ". ") == "" {
		return "model"
	}
	return name
}

// nameApart gives files of one name their folders, and files that differ only in extension their extensions.
func nameApart(jobs []Job) {
	names := make([]*fileName, len(jobs))
	for i, job := range jobs {
		names[i] = nameFor(job.File)
	}
	for lengthened := true; lengthened; {
		lengthened = false
		alike := map[string][]*fileName{}
		for _, name := range names {
			alike[name.String()] = append(alike[name.String()], name)
		}
		for _, group := range alike {
			lengthened = len(group) > 1 && lengthen(group) || lengthened
		}
	}
	uses := map[string]int{}
	for i, name := range names {
		model := name.String()
		for base := model; uses[model] > 0; uses[base]++ {
			model = base + "-" + strconv.Itoa(uses[base]+1)
		}
		uses[model] = cmp.Or(uses[model], 1)
		jobs[i].Model, jobs[i].planned = model, model
	}
}

func lengthen(group []*fileName) (lengthened bool) {
	oneFolder := !slices.ContainsFunc(group, func(n *fileName) bool { return !slices.Equal(n.folders, group[0].folders) })
	for _, name := range group {
		switch {
		case !oneFolder && name.foldersShown < len(name.folders):
			name.foldersShown++
			lengthened = true
		case !name.withExtension:
			name.withExtension, lengthened = true, true
		}
	}
	return lengthened
}
