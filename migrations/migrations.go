// Package migrations brings a Neo4j database to the store format of this release.
//
// A migration is a file NNNN_name.cypher whose statements each end in a semicolon at the end of a line. Each statement
// commits by itself, because Neo4j cannot mix schema and data changes, so each must be safe to run twice.
// A released migration is never edited: its checksum is in every store's history.
package migrations

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"strconv"
	"strings"
	"sync"
)

//go:embed *.cypher statements/*.cypher
var files embed.FS

type migration struct {
	version  int
	name     string
	checksum string
	text     string
}

// Latest returns the store format that this release writes.
func Latest() int { return len(all()) }

var all = sync.OnceValue(func() []migration {
	names, _ := fs.Glob(files, "*.cypher")
	list := make([]migration, len(names))
	for i, file := range names {
		number, name, _ := strings.Cut(strings.TrimSuffix(file, ".cypher"), "_")
		data, err := files.ReadFile(file)
		if version, _ := strconv.Atoi(number); err != nil || version != i+1 {
			panic("migrations: " + file + " is out of sequence")
		}
		// A checkout with other line ends must give the same checksum.
		text := strings.ReplaceAll(string(data), "\r\n", "\n")
		sum := sha256.Sum256([]byte(text))
		list[i] = migration{version: i + 1, name: name, checksum: hex.EncodeToString(sum[:]), text: text}
	}
	return list
})

func (m migration) statements() []string {
	return strings.Split(strings.TrimSuffix(strings.TrimSpace(m.text), ";"), ";\n")
}
