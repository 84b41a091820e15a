package step

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
)

// DefaultMaxNesting is the depth to which lists may nest unless Options say otherwise.
const DefaultMaxNesting = 64

// MaxProblems keeps memory in proportion when a file is mostly damage.
const MaxProblems = 1_000_000

const (
	startMark = "ISO-10303-21"
	endMark   = "END-ISO-10303-21"
)

// Options adjust Parse. The zero value is ready to use.
type Options struct {
	// MaxNesting is how deep lists may nest within an attribute.
	MaxNesting int
	// CheckHeader, if set, is called before the data is read. Parse returns its
	// error unchanged.
	CheckHeader func(Header) error
	// SourceLine, if set, maps a line of the input to the line to report, for
	// input that was generated from another format.
	SourceLine func(line int) int
	// Simplify, if set, is given the upper-case names of a complex instance's
	// parts. If they are one entity and its supertypes, it returns their
	// positions from the root down, and the instance is read as a simple one.
	Simplify func(parts []string) []int
	// CodePage, if set, is one from [CodePage]. It replaces the guess at what bytes above ASCII mean.
	CodePage encoding.Encoding
}

// The reasons for which Parse refuses a file; an Error wraps one of them.
var (
	ErrNotSTEP = errors.New("the file does not start with " + startMark)
	ErrCutOff  = errors.New("the file is cut off")
	ErrNesting = errors.New("lists are nested too deeply")
	ErrDamaged = errors.New("the file is too damaged to read")
	ErrTooBig  = errors.New("the file is too large to index")
)

var errTooManyProblems = fmt.Errorf("%w: more than %d records have defects", ErrDamaged, MaxProblems)

// Error is the refusal of a whole file.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Detect reports whether data starts as an exchange file does.
func Detect(data []byte) bool {
	i := skipSpace(data, 0)
	return hasKeyword(data, i, startMark) || hasKeyword(data, i, "HEADER") && byteAt(data, skipSpace(data, i+len("HEADER"))) == ';'
}

// Parse indexes data, which the File keeps and which must not change afterwards.
func Parse(data []byte, options Options) (*File, error) {
	if !Detect(data) {
		return nil, &Error{1, ErrNotSTEP}
	}
	if uint64(len(data)) > maxOffset {
		return nil, &Error{1, ErrTooBig}
	}
	f := &File{data: data, detached: map[int][]byte{}}
	f.lines.data, f.lines.origin = data, options.SourceLine
	p := parser{
		scanner: scanner{maxNesting: cmp.Or(options.MaxNesting, DefaultMaxNesting)},
		file:    f, data: data, checkHeader: options.CheckHeader,
		simplify: options.Simplify, types: typeTable{byName: map[string]Type{}},
		rereadBudget: 8*len(data) + 1<<20,
	}
	if err := p.run(); err != nil {
		return nil, err
	}
	if err := p.checkForHole(); err != nil {
		return nil, err
	}
	f.types = p.types.names
	if page := slices.Index(codePages, options.CodePage); page >= 0 {
		f.charset = firstStated + charset(page)
	} else {
		f.charset, f.Notes = p.texts.judge(f.Notes)
	}
	p.readHeader()
	if err := f.buildLookup(); err != nil {
		return nil, err
	}
	f.noteReferences()
	slices.SortStableFunc(f.Problems, func(a, b Problem) int { return cmp.Compare(a.Line, b.Line) })
	return f, nil
}

// parser walks the sections of a file and fills its index.
type parser struct {
	scanner
	file        *File
	data        []byte
	at          int
	checkHeader func(Header) error
	header      []headerRecord
	simplify    func(parts []string) []int
	types       typeTable
	sawData     bool
	inData      bool
	// rereadBudget is how many bytes may still be read twice after defects.
	// It keeps the time linear whatever the input.
	rereadBudget int
}

func (p *parser) run() error {
	for {
		last := p.at
		p.at = skipClass(p.data, p.at, blank)
		var err error
		switch {
		case p.at == len(p.data):
			return p.endWithoutMark(last)
		case p.data[p.at] == '#':
			err = p.readInstance()
		case hasKeyword(p.data, p.at, endMark):
			return p.end()
		default:
			err = p.readKeyword()
		}
		if err != nil {
			return err
		}
	}
}

// readKeyword reads whatever is not an instance.
func (p *parser) readKeyword() error {
	switch {
	case p.data[p.at] == ';':
		p.at++
	case hasPrefix(p.data[p.at:], "/*"):
		length := bytes.Index(p.data[p.at+2:], []byte("*/"))
		if length < 0 {
			return p.skip(&record{id: NoID, end: len(p.data), flaw: "a comment is not closed"})
		}
		p.at += length + len("/**/")
	case p.accept("ENDSEC"):
		p.inData = false
	case p.accept("DATA"):
		if open := skipSpace(p.data, p.at); byteAt(p.data, open) == '(' {
			var r record
			if p.list(&r, p.data, open); !r.broken {
				p.at = r.end
			} else if err := p.spend(r.end - open); err != nil {
				return err
			}
		}
		return p.startData()
	case isPrintDirective(p.data[p.at:]):
		p.at += len(`\N\`)
	case !p.inData && p.acceptSection("ANCHOR"):
		return p.readEntries("ANCHOR", p.addAnchor)
	case !p.inData && p.acceptSection("REFERENCE"):
		return p.readEntries("REFERENCE", p.addReference)
	case !p.inData && p.accept("SIGNATURE"):
		return p.skipSignature()
	case p.sawData:
		return p.skip(&record{id: NoID, end: p.at, flaw: expected("an instance", p.data, p.at)})
	case p.accept(startMark), p.accept("HEADER"):
	default:
		return p.readHeaderRecord()
	}
	return nil
}

func (p *parser) accept(keyword string) bool {
	if !hasKeyword(p.data, p.at, keyword) {
		return false
	}
	p.at += len(keyword)
	return true
}

func (p *parser) startData() error {
	p.inData = true
	if p.sawData {
		return nil
	}
	p.sawData = true
	if p.checkHeader != nil {
		p.readHeader()
		if err := p.checkHeader(p.file.Header); err != nil {
			return err
		}
	}
	// Counting first spares a large index from being copied as it grows.
	p.file.entries = make([]entry, 0, min(bytes.Count(p.data, []byte{';'}), len(p.data)/16))
	return nil
}

func (p *parser) readInstance() error {
	if !p.inData {
		if err := p.startData(); err != nil {
			return err
		}
	}
	var r record
	p.instance(&r, p.data, p.at)
	text, next := p.data, r.end
	if r.broken && !r.tooDeep {
		text, next = p.unwrap(&r)
	}
	if r.broken {
		return p.skip(&r)
	}
	if err := p.add(&r, text); err != nil {
		return err
	}
	if r.flaw != "" {
		if err := p.report(&r, false); err != nil {
			return err
		}
	}
	p.at = next
	return nil
}

// unwrap tries a broken record again without its line ends, which the standard
// allows even inside a number or a name. On success it replaces r.
func (p *parser) unwrap(r *record) (text []byte, next int) {
	wrapped := p.data[p.at:nextRecord(p.data, p.at)]
	text = removeLineEnds(wrapped)
	var retry record
	if p.instance(&retry, text, 0); retry.broken || retry.flaw != "" {
		return nil, 0
	}
	*r = retry
	next = p.at
	for left := r.end; left > 0; next++ {
		if !isLineEnd(p.data[next]) {
			left--
		}
	}
	// A comment that follows may be what the next record was found behind.
	p.rereadBudget -= len(wrapped) - (next - p.at)
	return text[:r.end], next
}

// add indexes the record at p.at, whose positions refer to text.
func (p *parser) add(r *record, text []byte) error {
	f, name, attributes := p.file, r.name, text[r.open:]
	detach := len(text) != len(p.data)
	if name == nil {
		name, attributes = readComplex(attributes, p.simplify)
		detach = true
	}
	t, ok := p.types.intern(name)
	if !ok {
		return p.refuse(fmt.Errorf("%w: it has more than %d entity names", ErrDamaged, maxTypes))
	}
	if len(f.entries) == math.MaxInt32 {
		return p.refuse(ErrTooBig)
	}
	head := r.open - p.at
	if detach || head > maxHead {
		f.detached[p.at], head = attributes, 0
	}
	f.entries = append(f.entries, newEntry(r.id, p.at, t, head))
	return p.spend(0)
}

// skip reports the broken record at p.at and moves to the next one.
func (p *parser) skip(r *record) error {
	if r.tooDeep {
		return p.refuse(ErrNesting)
	}
	next := nextRecord(p.data, p.at)
	if next == len(p.data) && (p.inData || !p.sawData) {
		return p.cutOff(r.id)
	}
	if err := p.spend(r.end - next); err != nil {
		return err
	}
	err := p.report(r, true)
	p.at = next
	return err
}

// spend charges bytes that will be read again to the budget.
func (p *parser) spend(reread int) error {
	if p.rereadBudget -= max(reread, 0); p.rereadBudget < 0 {
		return p.refuse(fmt.Errorf("%w: too many strings or comments are not closed", ErrDamaged))
	}
	return nil
}

func (p *parser) report(r *record, skipped bool) error {
	f := p.file
	if len(f.Problems) == MaxProblems {
		return p.refuse(errTooManyProblems)
	}
	f.Problems = append(f.Problems, Problem{
		Line: f.lines.at(p.at), ID: r.id, Type: strings.ToUpper(string(r.name)), Message: r.flaw, Skipped: skipped,
	})
	return nil
}

func (p *parser) refuse(cause error) error { return &Error{p.file.lines.at(p.at), cause} }

func (p *parser) cutOff(inside int64) error {
	switch {
	case inside != NoID:
		return p.refuse(fmt.Errorf("%w: it ends inside instance #%d", ErrCutOff, inside))
	case p.sawData:
		return p.refuse(fmt.Errorf("%w: it ends before the DATA section does", ErrCutOff))
	}
	return p.refuse(fmt.Errorf("%w: it ends before the DATA section starts", ErrCutOff))
}

// endWithoutMark handles running out of input after the record that ends at last.
func (p *parser) endWithoutMark(last int) error {
	if p.inData || !p.sawData {
		p.at = last
		return p.cutOff(NoID)
	}
	p.file.Notes = append(p.file.Notes, "the closing "+endMark+" is missing; the DATA section is complete, so the file was read")
	return nil
}

// end handles the closing mark at p.at and anything after it.
func (p *parser) end() error {
	if !p.sawData {
		if err := p.startData(); err != nil {
			return err
		}
	}
	p.at = skipSpace(p.data, p.at+len(endMark))
	if byteAt(p.data, p.at) == ';' {
		p.at = skipSpace(p.data, p.at+1)
	}
	for p.accept("SIGNATURE") {
		if err := p.skipSignature(); err != nil {
			return err
		}
	}
	if p.at == len(p.data) {
		return nil
	}
	return p.report(&record{id: NoID, flaw: "the text after " + endMark + " was not read: " + excerpt(p.data, p.at)}, true)
}

// checkForHole refuses a file with a block of zero bytes before its end, as an
// interrupted copy leaves. Read as white space, the loss could pass unseen.
func (p *parser) checkForHole() error {
	const size = 64
	content := p.data[:p.at]
	first := bytes.IndexByte(content, 0)
	if first < 0 {
		return nil
	}
	hole := bytes.Index(content[first:], make([]byte, size))
	if hole < 0 || skipClass(content, first+hole, blank) == len(content) {
		return nil
	}
	p.at = first + hole
	return p.refuse(fmt.Errorf("%w: a part of it is overwritten with zero bytes; copy or download it again", ErrDamaged))
}

func isLineEnd(c byte) bool { return c == '\r' || c == '\n' }

func removeLineEnds(text []byte) []byte {
	return slices.DeleteFunc(bytes.Clone(text), isLineEnd)
}
