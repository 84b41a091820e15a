package cli

import (
	"os"
	"runtime/debug"

	"github.com/loadpath/loadpath/ingest"
)

// limitMemoryFor has the collector work harder as the heap nears 2.6 times the largest file. By default it would let
// the heap grow to twice what is in use, and the file's own bytes are much of that. The user's GOMEMLIMIT wins.
func limitMemoryFor(jobs ...ingest.Job) {
	const worthLimiting = 100 << 20
	var largest, second int64
	for _, job := range jobs {
		info, err := os.Stat(job.File)
		if job.Content != nil || err != nil || !isPlainSTEP(job.File) {
			return // its size says little about what it needs
		}
		largest, second = max(largest, info.Size()), max(second, min(largest, info.Size()))
	}
	if largest > worthLimiting && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit((largest + second) * 26 / 10) // two files are in memory at a time
	}
}

func isPlainSTEP(path string) bool {
	const signature = "ISO-10303-21"
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, len(signature))
	_, err = file.Read(start)
	return err == nil && string(start) == signature
}
