package api

import (
	"net/http"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/store"
)

type list[T any] struct {
	Items    []T     `json:"items" nullable:"false"`
	Next     *string `json:"next" doc:"The cursor of the next page; null on the last."`
	Revision int     `json:"revision,omitempty" doc:"Of a revision's list: the revision that was read."`
}

func (s *server) pageSize(page *param.Page) int { return min(page.Limit, s.options.MaxRows) }

// cut makes a page from what follows its start, which is at least one item more than the page if there is a next.
func cut[T any](s *server, page *param.Page, revision store.Revision, items []T, position func(last T) param.Position) list[T] {
	size := s.pageSize(page)
	result := list[T]{Items: append([]T{}, items[:min(len(items), size)]...), Revision: revision.Number}
	if len(items) > size {
		last := position(items[size-1])
		last.Rev, last.Number = revision.Rev, revision.Number
		result.Next = page.Next(last)
	}
	return result
}

// cutByName pages a whole list that is sorted by name, and may change between pages.
func cutByName[T any](s *server, page *param.Page, items []T, name func(T) string) list[T] {
	items = slices.SortedFunc(slices.Values(items), func(a, b T) int { return strings.Compare(name(a), name(b)) })
	if page.Start != nil {
		items = slices.DeleteFunc(items, func(item T) bool { return name(item) <= page.Start.Name })
	}
	return cut(s, page, store.Revision{}, items, func(last T) param.Position { return param.Position{Name: name(last)} })
}

// cutByOffset pages a whole list that the rules or queries derive from a revision.
func cutByOffset[T any](s *server, page *param.Page, revision store.Revision, items []T) (list[T], error) {
	var offset int64
	if start := page.Start; start != nil {
		if start.Rules != s.version || start.ID < 0 || start.ID > int64(len(items)) {
			return list[T]{}, newProblem(http.StatusUnprocessableEntity, "the server's rules or queries have changed; start again without the cursor")
		}
		offset = start.ID
	}
	return cut(s, page, revision, items[offset:], func(T) param.Position {
		return param.Position{ID: offset + int64(s.pageSize(page)), Rules: s.version}
	}), nil
}
