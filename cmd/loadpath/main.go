// Command loadpath keeps the structural topology of IFC models in Neo4j, and finds their faults.
package main

import (
	"os"

	"github.com/loadpath/loadpath/internal/cli"
)

func main() { os.Exit(cli.Main()) }
