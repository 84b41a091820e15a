package load

import (
	"bytes"
	"slices"

	"github.com/klauspost/compress/zstd"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

const sourceChunkBytes = 8 << 20

var createSource = statement("create-source")

// Compress cuts a file into chunks that are each a zstd frame, so that neither side holds more than one at a time.
func Compress(data []byte) (chunks [][]byte) {
	// NewWriter fails only on bad options.
	encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1))
	var frame []byte
	for plain := range slices.Chunk(data, sourceChunkBytes) {
		frame = encoder.EncodeAll(plain, frame[:0])
		chunks = append(chunks, bytes.Clone(frame))
	}
	return chunks
}

func sourceBatches(chunks [][]byte) []batch {
	batches := make([]batch, len(chunks))
	for number, chunk := range chunks {
		batches[number] = batch{text: createSource, records: 1, weight: len(chunk), params: func(int64) graphdb.Params {
			return graphdb.Params{"number": number, "data": chunk}
		}}
	}
	return batches
}
