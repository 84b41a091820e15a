// Command contacts reads a file's bodies and runs every analysis, as a load does, but with no database.
//
//	contacts FILE          prints how many bodies, contacts and floating groups there are, as JSON
//	contacts FILE STOREYS  writes a steel frame there, of 913 elements a storey, with one beam above its roof
package main

import (
	"encoding/json"
	"log"
	"os"
	"strconv"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/storage/load"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func main() {
	run := measure
	switch len(os.Args) {
	case 2:
	case 3:
		run = write
	default:
		log.Fatal("usage: contacts FILE [STOREYS]")
	}
	if err := run(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func measure(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	document, err := source.Decode(data, source.Limits{})
	if err != nil {
		return err
	}
	m, err := ifc.Map(document, ifc.Options{Bodies: true})
	if err != nil {
		return err
	}
	analysis.Run(m, analysis.Defaults())
	counts, floating := load.Count(m), 0
	for _, f := range m.Facts {
		if f.Kind == "floating-element" {
			floating++
		}
	}
	return json.NewEncoder(os.Stdout).Encode(map[string]int{"bodies": counts.Bodies, "contacts": counts.Contacts, "floating": floating})
}

func write(path string) error {
	storeys, err := strconv.Atoi(os.Args[2])
	if err != nil {
		return err
	}
	const bays, bay, height = 16, 6.0, 3.5
	column := ifctest.Section{Profile: "HEB 300", Material: "Steel", Width: 0.3, Depth: 0.3, Web: 0.011, Flange: 0.019}
	beam := ifctest.Section{Profile: "IPE 400", Material: "Steel", Width: 0.18, Depth: 0.4, Web: 0.0086, Flange: 0.0135}
	f := ifctest.New()
	at := func(i, j, storey int) geom.Vec {
		return ifctest.P(bay*float64(i), bay*float64(j), height*float64(storey))
	}
	for storey := range storeys {
		for cell := range (bays + 1) * (bays + 1) {
			i, j := cell/(bays+1), cell%(bays+1)
			f.Prism("IfcColumn", "", column, at(i, j, storey), at(i, j, storey+1))
			if i < bays {
				f.Prism("IfcBeam", "", beam, at(i, j, storey+1), at(i+1, j, storey+1))
			}
			if j < bays {
				f.Prism("IfcBeam", "", beam, at(i, j, storey+1), at(i, j+1, storey+1))
			}
			if i < bays && j%4 == 0 {
				f.Prism("IfcMember", "", beam, at(i, j, storey), at(i+1, j, storey+1))
			}
		}
	}
	f.Prism("IfcBeam", "Lifted", beam, at(0, 0, storeys+1), at(1, 0, storeys+1))
	return os.WriteFile(path, f.Bytes(), 0o600)
}
