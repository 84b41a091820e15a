// Command generate writes the example house, with its planted faults and without them, the shed and the hall.
package main

//go:generate go run .

import (
	"log"
	"os"
	"path/filepath"
)

func main() {
	for name, data := range files() {
		if err := os.WriteFile(filepath.Join("..", name), data, 0o600); err != nil {
			log.Fatal(err)
		}
	}
}

func files() map[string][]byte {
	return map[string][]byte{"house.ifc": build(true), "house-fixed.ifc": build(false), "shed.ifc": buildShed(), "hall.ifc": buildHall()}
}
