package store

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var sourceChunk = statement("source-chunk")

// WriteSource writes the file that a revision was loaded from, byte for byte, and checks it against its SHA-256.
// After an error, discard what was written.
func (s *Store) WriteSource(ctx context.Context, revision Revision, w io.Writer) error {
	if !revision.HasSource {
		return graphdb.Errorf(ErrNotFound, "%s was loaded without its source file", revision)
	}
	_, err := verified(ctx, s, revision, func() (struct{}, error) { return struct{}{}, s.copySource(ctx, revision, w) })
	return err
}

func (s *Store) copySource(ctx context.Context, revision Revision, w io.Writer) error {
	decoder, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
	if err != nil {
		return err
	}
	defer decoder.Close()
	damaged := graphdb.Errorf(ErrDatabase, "the stored source file of %s is damaged", revision)
	hash := sha256.New()
	var plain []byte
	for number, written := 0, int64(0); written < revision.Size; number++ {
		chunk, err := s.db().Read(ctx, graphdb.Query{Text: sourceChunk, Params: graphdb.Params{"rev": revision.Rev, "number": number}})
		if err != nil {
			return err
		}
		if len(chunk) != 1 {
			return damaged
		}
		if plain, err = decoder.DecodeAll(graphdb.As[[]byte](chunk[0].Values[0]), plain[:0]); err != nil {
			return damaged
		}
		if _, err := io.MultiWriter(w, hash).Write(plain); err != nil {
			return fmt.Errorf("write the source file: %w", err)
		}
		written += int64(len(plain))
	}
	if hex.EncodeToString(hash.Sum(nil)) != revision.SHA256 {
		return damaged
	}
	return nil
}
