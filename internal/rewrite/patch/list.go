package patch

import (
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/step"
)

// Append returns a list with more members at its end.
func Append(list []byte, members ...string) []byte {
	at, more := 1, strings.Join(members, ",")
	if had := step.Members(list); len(had) > 0 {
		at, more = had[len(had)-1].End, ","+more
	}
	return slices.Concat(list[:at], []byte(more), list[at:])
}

// Filter returns a list with only the members to keep, and their number. These keep the space before them.
func Filter(list []byte, keep func(member []byte) bool) (filtered []byte, kept int) {
	members := step.Members(list)
	if len(members) == 0 {
		return list, 0
	}
	filtered = slices.Clone(list[:members[0].Start])
	for i, member := range members {
		if !keep(list[member.Start:member.End]) {
			continue
		}
		if kept++; kept > 1 {
			member.Start = members[i-1].End
		}
		filtered = append(filtered, list[member.Start:member.End]...)
	}
	return append(filtered, list[members[len(members)-1].End:]...), kept
}

// Redirect returns a list in which each reference that is a key of to names that key's value.
func Redirect(list []byte, to map[int64]int64) (redirected []byte, changed bool) {
	done := 0
	for id, at := range step.References(list) {
		if target, ok := to[id]; ok {
			redirected, done = append(append(redirected, list[done:at.Start]...), Ref(target)...), at.End
		}
	}
	if done == 0 {
		return list, false
	}
	return append(redirected, list[done:]...), true
}
