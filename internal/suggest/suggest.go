// Package suggest finds the name that a user meant to type.
package suggest

import (
	"fmt"
	"slices"
	"strings"
)

// longest bounds the work that one mistyped name can cause.
const longest = 256

// DidYouMean returns ` (did you mean "NAME"?)` for the nearest of names, or "" if none is near.
func DidYouMean(typed string, names []string) string {
	if name := Nearest(typed, names); name != "" {
		return fmt.Sprintf(" (did you mean %q?)", name)
	}
	return ""
}

// Nearest returns the name that the fewest slips turn into typed, allowing one slip in three letters and three in
// all, and taking no account of case. Failing that it returns the shortest name that holds typed, or else "".
func Nearest(typed string, names []string) string {
	const mostSlips, shortestPart = 3, 4
	lower := strings.ToLower(typed)
	letters := []rune(lower)
	if len(letters) > longest {
		return ""
	}
	var nearest, holder string
	fewest := min(len(letters)/3, mostSlips) + 1
	for _, name := range slices.Sorted(slices.Values(names)) {
		candidate := strings.ToLower(name)
		if n := slips(letters, []rune(candidate)); n < fewest {
			nearest, fewest = name, n
		}
		if len(letters) >= shortestPart && strings.Contains(candidate, lower) && (holder == "" || len(name) < len(holder)) {
			holder = name
		}
	}
	if nearest == "" {
		return holder
	}
	return nearest
}

// slips counts the letters that are added, left out, replaced, or swapped with the next.
func slips(a, b []rune) int {
	twoBack, oneBack, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		twoBack, oneBack, row = oneBack, row, twoBack
		row[0] = i + 1
		for j := range b {
			replaced := oneBack[j]
			if a[i] != b[j] {
				replaced++
			}
			row[j+1] = min(replaced, oneBack[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoBack[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
