package param

import (
	"encoding/base64"
	"encoding/json"
	"hash/crc32"

	"github.com/danielgtaylor/huma/v2"
)

// Page asks for a part of a list.
type Page struct {
	Limit  int    `query:"limit" minimum:"1" maximum:"10000" default:"100" doc:"The most items to return."`
	Cursor string `query:"cursor" maxLength:"4096" doc:"The next of the page before, with the same filters. It stays on that page's revision."`

	// Start is where the page before ended; nil for the first page.
	Start *Position
	list  uint32
}

// Position is what a cursor holds.
type Position struct {
	Rev    int64 `json:"r,omitempty"`
	Number int   `json:"n,omitempty"`

	ID       int64  `json:"i,omitempty"` // or an offset
	Relating int64  `json:"a,omitempty"`
	Name     string `json:"s,omitempty"`
	Rules    string `json:"v,omitempty"` // the version of the rules that an offset counts by

	List uint32 `json:"l"`
}

// Paged returns p, also where it is embedded.
func (p *Page) Paged() *Page { return p }

// Resolve reads the cursor. One from another list, or from other filters, would skip items in silence.
func (p *Page) Resolve(ctx huma.Context) []error {
	address := ctx.URL()
	filters := address.Query()
	for _, name := range []string{"limit", "cursor", "revision"} {
		filters.Del(name)
	}
	p.list = crc32.ChecksumIEEE([]byte(address.Path + "?" + filters.Encode()))
	if p.Cursor == "" {
		return nil
	}
	var start Position
	text, err := base64.RawURLEncoding.DecodeString(p.Cursor)
	if err != nil || json.Unmarshal(text, &start) != nil || start.List != p.list {
		return []error{&huma.ErrorDetail{Location: "query.cursor", Message: "expected the next of a page of this list, with the same filters"}}
	}
	p.Start = &start
	return nil
}

// Next returns the cursor of the page that starts after a position.
func (p *Page) Next(last Position) *string {
	last.List = p.list
	text, _ := json.Marshal(last) // numbers and strings cannot fail
	cursor := base64.RawURLEncoding.EncodeToString(text)
	return &cursor
}
