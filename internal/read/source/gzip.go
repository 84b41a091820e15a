package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"

	"github.com/loadpath/loadpath/internal/read/ifcxml"
	"github.com/loadpath/loadpath/internal/read/step"
)

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1F\x8B\x08")) }

func decodeGzip(data []byte, limits Limits) (*Document, error) {
	content, err := gunzip(data, limits)
	if refusal, ok := errors.AsType[*Error](err); ok && refusal.Code == OverLimit {
		return nil, tooLarge("the file, once unzipped,", limits)
	} else if ok {
		return nil, refusal
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, refuse(CutOff, "the gzip file is cut off")
	case err != nil:
		return nil, refuse(Damaged, "the gzip file is damaged: %v", err)
	}
	return decodeText(content, limits)
}

// gunzip takes no hint from the size that ends the data, which is only checked once all is read.
func gunzip(data []byte, limits Limits) ([]byte, error) {
	unzipped, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	r := bufio.NewReaderSize(unzipped, sniffSize)
	// Gigabytes are not worth expanding if their start is no model.
	if start, _ := r.Peek(sniffSize); len(start) == sniffSize {
		if start, _ = new(Document).fromUnicode(start); !step.Detect(start) && !ifcxml.Detect(start) {
			return nil, describeForeign(start)
		}
	}
	return Read(r, 0, limits)
}
