package ingest

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/likeness"
	"github.com/loadpath/loadpath/internal/storage/load"
)

// namesakes are the stored models that a file could be the next revision of.
type namesakes struct {
	db     *graphdb.DB
	job    Job
	taken  map[string]bool // by the other files of a bulk job
	stored map[string]load.Stored
	// candidates start with the name that has most of the file's path.
	candidates []load.Stored
}

func findNamesakes(ctx context.Context, db *graphdb.DB, job Job, file string, taken map[string]bool) (*namesakes, error) {
	n := &namesakes{db: db, job: job, taken: taken}
	names, numbered := []string{job.model()}, ""
	if !job.namedByUser() {
		names, numbered = job.longerNames(), n.otherName()+"-"
	}
	var spelt []string
	for _, name := range slices.Backward(names) {
		// A release that kept names as they came may have stored either form.
		spelt = append(spelt, name, norm.NFC.String(name), norm.NFD.String(name))
	}
	var err error
	if n.stored, err = load.Current(ctx, db, spelt, numbered); err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(n.stored)) {
		if _, err := strconv.Atoi(strings.TrimPrefix(name, numbered)); err == nil {
			spelt = append(spelt, name)
		}
	}
	for _, name := range spelt {
		stored, ok := n.stored[name]
		// a-model may also be the model of a file a-model.ifc.
		isOwn := sameText(name, job.model()) || sameText(stored.File, file) && !taken[name]
		if ok && isOwn && !slices.Contains(n.candidates, stored) {
			n.candidates = append(n.candidates, stored)
		}
	}
	return n, nil
}

func sameText(a, b string) bool { return norm.NFC.String(a) == norm.NFC.String(b) }

// choose returns the name to store a revision under, and what to tell the user if it is of another project than a
// namesake.
func (n *namesakes) choose(ctx context.Context, r load.Revision) (name, remark string, err error) {
	for _, stored := range n.candidates {
		same := stored.SHA256 == r.SHA256
		if !same {
			if same, err = likeness.SameProject(ctx, n.db, r.Model, stored.Rev); err != nil {
				return "", "", err
			}
		}
		if same {
			return stored.Model, "", nil
		}
	}
	name = norm.NFC.String(n.job.model())
	if len(n.candidates) == 0 {
		return name, "", nil
	}
	other := n.candidates[0]
	const evidence = "they have few items in common, by GlobalId, place or name"
	if n.job.namedByUser() {
		return other.Model, fmt.Sprintf("It seems to be of another project than %s@%d: %s. It is stored as that model's next revision all the same, "+
			"so `prune` would delete the earlier project.", other.Model, other.Number, evidence), nil
	}
	name = n.freeName(name)
	return name, fmt.Sprintf("It is of another project than the model %q: %s. It is stored as %q. To make it a revision of the other, load it with --model %q.",
		other.Model, evidence, name, other.Model), nil
}

// otherName is the next longer name, as a bulk job would give it.
func (n *namesakes) otherName() string {
	names := n.job.longerNames()
	return names[min(1, len(names)-1)]
}

func (n *namesakes) freeName(planned string) string {
	isStored := func(name string) bool {
		return n.stored[name].Number > 0 || n.stored[norm.NFD.String(name)].Number > 0
	}
	if !isStored(planned) {
		return planned
	}
	name := n.otherName()
	for number := 2; isStored(name) || n.taken[name]; number++ {
		name = n.otherName() + "-" + strconv.Itoa(number)
	}
	return name
}
