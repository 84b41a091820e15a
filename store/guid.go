package store

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"
)

// guidSpace must never change: issue trackers know findings by the GUIDs that are made from it.
var guidSpace = uuid.MustParse("5b0c6f0e-3f4d-4c57-9a52-7d1e8a40c2b9")

// NameFindings gives a GUID to each of a model's findings that has none, or has that of one before it.
// [Store.Check] has done so for those that it returns.
func NameFindings(model string, findings []Finding) {
	used, repeats := map[string]bool{"": true}, map[string]int{}
	for i := range findings {
		if guid := &findings[i].GUID; used[*guid] {
			*guid = ""
		} else {
			used[*guid] = true
		}
	}
	for i := range findings {
		finding := &findings[i]
		if finding.GUID != "" {
			continue
		}
		for key := finding.identity(model); used[finding.GUID]; repeats[key]++ {
			finding.GUID = uuid.NewSHA1(guidSpace, []byte(key+"\x00"+strconv.Itoa(repeats[key]))).String()
		}
		used[finding.GUID] = true
	}
}

// identity has nothing that renumbering a file changes. It leaves out the model's name where a GlobalId will do,
// since tower-v2.ifc and tower-v3.ifc are the same building.
func (f Finding) identity(model string) string {
	names, anonymous := make([]string, 0, len(f.Items)), 0
	for _, item := range f.Items {
		if item.GlobalID != nil {
			names = append(names, *item.GlobalID)
			continue
		}
		anonymous++
		names = append(names, item.Class+" "+*cmp.Or(item.Name, new("")))
	}
	slices.Sort(names)
	if anonymous == len(names) {
		names = append(names, model)
	}
	if anonymous > 0 { // one owner may have many such items, and only what is said of them tells them apart
		names = append(names, f.Wording())
	}
	return f.Rule + "\x00" + strings.Join(names, "\x00")
}

var numbering = regexp.MustCompile(`#\d+|\blines? \d+|[0-3][0-9A-Za-z_$]{21}`)

// Wording is the message less what any export may change: STEP ids, lines and GlobalIds.
func (f Finding) Wording() string { return numbering.ReplaceAllString(f.Message, "") }
