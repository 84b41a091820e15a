package patch

import (
	"bytes"
	"maps"
	"slices"

	"github.com/loadpath/loadpath/internal/read/step"
)

// Text returns the file with its changes, in pieces that follow each other. Most are slices of the file itself, so
// callers must not change them. New records come after the file's last one.
func (p *Patch) Text() (pieces [][]byte) {
	data, done := p.file.Bytes(), 0
	touched := slices.AppendSeq(slices.Collect(maps.Keys(p.changed)), maps.Keys(p.removed))
	slices.Sort(touched)
	for _, position := range slices.Compact(touched) {
		in := p.file.At(position)
		at := in.Span()
		if p.removed[position] {
			at = withItsLine(data, at)
			pieces = append(pieces, data[done:max(at.Start, done)])
		} else {
			pieces = append(pieces, data[done:at.Start], in.With(p.changed[position]))
		}
		done = at.End
	}
	end := p.file.At(p.file.Len() - 1).Span().End
	if lineEnd, ok := restOfLine(data, end); ok {
		end = lineEnd
	}
	return append(pieces, data[done:end], p.added, data[end:])
}

// withItsLine widens a record that has its lines to itself, by the line end before it and the space around it.
func withItsLine(data []byte, record step.Span) step.Span {
	before := bytes.TrimRight(data[:record.Start], " \t")
	start := len(bytes.TrimSuffix(bytes.TrimSuffix(before, []byte("\n")), []byte("\r")))
	if end, ok := restOfLine(data, record.End); ok && start < len(before) {
		return step.Span{Start: start, End: end}
	}
	return record
}

// restOfLine returns where a line ends, if it is blank from here on.
func restOfLine(data []byte, from int) (end int, isBlank bool) {
	rest := bytes.TrimLeft(data[from:], " \t")
	return len(data) - len(rest), len(rest) > 0 && (rest[0] == '\r' || rest[0] == '\n')
}
