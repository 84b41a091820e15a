package repair_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

var damageSeeds = flag.Uint64("damage-seeds", 60, "how many damaged files to repair")

var referencePattern = regexp.MustCompile(`[(,]#\d+`)

// damage drops records, and unsets or misdirects references.
func damage(data []byte, random *rand.Rand) []byte {
	lines := bytes.SplitAfter(data, []byte("\n"))
	const header, footer = 14, 3 // with the project and its units
	for range 1 + random.IntN(6) {
		i := header + random.IntN(len(lines)-header-footer)
		found := referencePattern.FindAllIndex(lines[i], -1)
		if len(found) == 0 || random.IntN(4) == 0 {
			lines[i] = nil
			continue
		}
		at, other := found[random.IntN(len(found))], []string{"$", fmt.Sprint("#", random.IntN(len(lines)))}[random.IntN(2)]
		lines[i] = slices.Concat(lines[i][:at[0]+1], []byte(other), lines[i][at[1]:])
	}
	return bytes.Join(lines, nil)
}

func TestDamagedFilesKeepThePromises(t *testing.T) {
	for seed := range *damageSeeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			f := flawed([]func() *ifctest.File{ifctest.New, ifctest.NewIFC2X3}[seed%2]())
			f.Support("Again", ifctest.Fixed, 0, 0, 0)
			f.LooseSlab("Wall", wallOutline)
			lineSupport(f, "Strip", p(0, 0, 0), p(4, 0, 0))
			south, east := f.Wall("South", 0, 5, 8, 5), f.Wall("East", 8, 5, 8, 9)
			f.Wall("Inner", 4, 5, 4, 8)
			f.Joint("First", south, ifctest.AtStart, east, ifctest.AtEnd)
			f.Joint("Again", south, ifctest.AtStart, east, ifctest.AtEnd)
			mend(t, damage(f.Bytes(), rand.New(rand.NewPCG(seed, 3))))
		})
	}
}
