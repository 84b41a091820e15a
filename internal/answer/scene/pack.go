package scene

import (
	"bytes"
	"encoding/json"

	"github.com/klauspost/compress/gzip"
)

// Pack compresses data with gzip, which browsers can undo with no code of ours.
func Pack(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	err := w.Close()
	return packed.Bytes(), err
}

// PackJSON is Pack for a value as JSON.
func PackJSON(value any) ([]byte, error) {
	data, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return Pack(data)
}
