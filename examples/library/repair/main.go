// Repair writes a file with its safe edits made to standard output, and needs no database.
//
//	go run ./examples/library/repair examples/house.ifc > house-repaired.ifc
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/loadpath/loadpath/repair"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: repair FILE")
	}
	repaired, err := repair.File(os.Args[1], repair.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Fprintln(os.Stderr, repaired.Verdict.Sentence(), len(repaired.Edits), "edits.")
	if err := repaired.Write(os.Stdout); err != nil {
		log.Fatal(err)
	}
}
