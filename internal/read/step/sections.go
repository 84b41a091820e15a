package step

import (
	"bytes"
	"fmt"
)

// The third edition of ISO 10303-21 adds three sections. ANCHOR gives instances names for other files to use,
// REFERENCE gives numbers to what such names stand for, and SIGNATURE signs what comes before it.

// references are the entries of the ANCHOR and REFERENCE sections.
type references struct {
	anchors   map[string]int64 // instance numbers, by name
	instances map[int64]string // URIs, by the number that stands for each
	values    map[string]bool  // such as @12
}

// Elsewhere returns the URI that the REFERENCE section gives for an instance number. Where that is an anchor of this
// file, Get follows it. Nothing is ever fetched.
func (f *File) Elsewhere(id int64) (uri string, ok bool) {
	uri, ok = f.references.instances[id]
	return uri, ok
}

// anchored returns the instance that a number stands for by way of one of the file's own anchors.
func (f *File) anchored(id int64) (Instance, bool) {
	if uri := f.references.instances[id]; len(uri) > 1 && uri[0] == '#' {
		if target, ok := f.references.anchors[uri[1:]]; ok {
			return f.numbered(target)
		}
	}
	return Instance{}, false
}

// acceptSection passes a keyword and its semicolon.
func (p *parser) acceptSection(keyword string) bool {
	if !hasKeyword(p.data, p.at, keyword) {
		return false
	}
	end := skipSpace(p.data, p.at+len(keyword))
	if byteAt(p.data, end) != ';' {
		return false
	}
	p.at = end + 1
	return true
}

// readEntries passes each "left = right;" of a section to add, which says whether it is well formed.
func (p *parser) readEntries(section string, add func(left, right []byte) bool) error {
	if refs := &p.file.references; refs.anchors == nil {
		*refs = references{map[string]int64{}, map[int64]string{}, map[string]bool{}}
		p.externalValues = refs.values
	}
	for {
		switch p.at = skipSpace(p.data, p.at); {
		case p.at == len(p.data):
			return p.cutOff(NoID)
		case p.accept("ENDSEC"):
			return nil
		case hasKeyword(p.data, p.at, "DATA"), hasKeyword(p.data, p.at, "REFERENCE"):
			return p.report(&record{id: NoID, flaw: "the " + section + " section has no ENDSEC"}, false)
		}
		left, right, end := splitEntry(p.data, p.at)
		if len(left) == 0 || len(right) == 0 || !add(left, right) {
			flaw := fmt.Sprintf("the entry %s of the %s section cannot be read", excerpt(p.data, p.at), section)
			if err := p.report(&record{id: NoID, flaw: flaw}, true); err != nil {
				return err
			}
		}
		p.at = end
	}
}

// splitEntry returns the two sides of the entry at i, less space and comments, and the position after it. A URI may
// hold any sign but a closing bracket, and a string any at all.
func splitEntry(data []byte, i int) (left, right []byte, end int) {
	side := &left
	for i = skipSpace(data, i); i < len(data); i = skipSpace(data, end) {
		end = i + 1
		switch data[i] {
		case ';':
			return left, right, end
		case '=':
			side = &right
			continue
		case '<':
			end = len(data)
			if length := bytes.IndexAny(data[i+1:], "<>"); length >= 0 {
				end = i + 1 + length + 1
			}
		case '\'':
			if end, _ = skipString(data, i); end < 0 {
				end = len(data)
			}
		}
		*side = append(*side, removeLineEnds(data[i:end])...)
	}
	return nil, nil, len(data)
}

func uriIn(text []byte) (uri string, ok bool) {
	if len(text) < 2 || text[0] != '<' || bytes.IndexByte(text, '>') != len(text)-1 {
		return "", false
	}
	return string(text[1 : len(text)-1]), true
}

// numberAfter reads a name such as #12 or @12.
func numberAfter(mark byte, text []byte) (int64, bool) {
	if byteAt(text, 0) != mark || skipClass(text, 1, digit) != len(text) {
		return 0, false
	}
	return parseDigits(text[1:])
}

// addAnchor keeps the anchors of instances. Those of values, and all tags, mean nothing to a model.
func (p *parser) addAnchor(left, right []byte) bool {
	name, ok := uriIn(left)
	item, _, _ := bytes.Cut(right, []byte("{"))
	if id, isInstance := numberAfter('#', item); ok && isInstance {
		p.file.references.anchors[name] = id
	}
	return ok
}

func (p *parser) addReference(left, right []byte) bool {
	uri, ok := uriIn(right)
	if id, isInstance := numberAfter('#', left); ok && isInstance {
		p.file.references.instances[id] = uri
		return true
	}
	if _, isValue := numberAfter('@', left); !ok || !isValue {
		return false
	}
	p.file.references.values[string(left)] = true
	return true
}

// noteReferences says once what the file leaves to others.
func (f *File) noteReferences() {
	unread := len(f.references.values)
	for id := range f.references.instances {
		if _, found := f.Get(id); !found {
			unread++
		}
	}
	if unread > 0 {
		f.Notes = append(f.Notes, fmt.Sprintf("what the REFERENCE section points to is not fetched, so it is unknown (entries: %d)", unread))
	}
}

// skipSignature passes a section whose keyword has been read. Its text is base64, which has no semicolon.
func (p *parser) skipSignature() error {
	if p.at = skipSpace(p.data, p.at); byteAt(p.data, p.at) == ';' {
		p.at++
	}
	length := bytes.IndexByte(p.data[p.at:], ';')
	if length < 0 {
		length = len(p.data) - p.at
	}
	text := bytes.TrimSpace(p.data[p.at : p.at+length])
	if !hasKeyword(text, max(len(text)-len("ENDSEC"), 0), "ENDSEC") {
		if err := p.report(&record{id: NoID, flaw: "the SIGNATURE section has no ENDSEC"}, true); err != nil {
			return err
		}
	}
	p.at = skipSpace(p.data, min(p.at+length+1, len(p.data)))
	return nil
}
