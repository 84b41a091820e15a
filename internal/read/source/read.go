package source

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/loadpath/loadpath/internal/read/step"
)

// The limits that apply unless others are set.
const (
	DefaultMaxFileSize int64 = 4 << 30
	DefaultMaxNesting        = step.DefaultMaxNesting
	DefaultMaxChain          = 1000
)

// Limits bound the work that one input may cause, and say how to read its text. A zero field means the default.
type Limits struct {
	// MaxFileSize is in bytes, and applies again after unzipping.
	MaxFileSize int64
	// MaxNesting is how deep lists may nest.
	MaxNesting int
	// MaxChain is how long a chain of placements or mapped items may be.
	MaxChain int
	// Encoding names the code page of text that is not Unicode, which is otherwise guessed.
	Encoding string
}

// WithDefaults returns the limits with each unset field at its default.
func (l Limits) WithDefaults() Limits {
	if l.MaxFileSize <= 0 {
		l.MaxFileSize = DefaultMaxFileSize
	}
	if l.MaxNesting <= 0 {
		l.MaxNesting = DefaultMaxNesting
	}
	if l.MaxChain <= 0 {
		l.MaxChain = DefaultMaxChain
	}
	return l
}

func (l Limits) fileSize() uint64 { return uint64(max(l.MaxFileSize, 0)) }

// ReadFile reads a file, or refuses it unread if it passes the size limit.
func ReadFile(path string, limits Limits) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, refuse(NotIFC, "not an IFC file: it is a folder")
	}
	return Read(file, info.Size(), limits)
}

// Read reads r to its end, within the size limit. A true sizeHint lets it
// allocate once and exactly; pass 0 if the size is unknown or not to be trusted.
// An error of r is returned wrapped, not as an Error.
func Read(r io.Reader, sizeHint int64, limits Limits) ([]byte, error) {
	limits = limits.WithDefaults()
	if sizeHint > limits.MaxFileSize {
		return nil, tooLarge("the file", limits)
	}
	var chunks [][]byte
	var total int64
	// One spare byte shows the end of the input without a second chunk.
	for size := max(sizeHint+1, 32<<10); ; size = min(total, 16<<20) {
		chunk, err := fill(r, make([]byte, min(size-1, limits.MaxFileSize-total)+1))
		chunks, total = append(chunks, chunk), total+int64(len(chunk))
		switch {
		case total > limits.MaxFileSize:
			return nil, tooLarge("the file", limits)
		case err == nil:
		case !errors.Is(err, io.EOF):
			return nil, fmt.Errorf("read input: %w", err)
		case len(chunks) == 1:
			return chunk, nil
		default:
			return slices.Concat(chunks...), nil
		}
	}
}

// fill differs from io.ReadFull in that it keeps a clean end of input apart
// from an io.ErrUnexpectedEOF of the reader's own.
func fill(r io.Reader, buf []byte) ([]byte, error) {
	for n := 0; n < len(buf); {
		read, err := r.Read(buf[n:])
		if n += read; err != nil {
			return buf[:n], err
		}
	}
	return buf, nil
}
