package ifc

import (
	"reflect"

	"github.com/loadpath/loadpath/internal/topology"
)

// Instances can be shared, so a small file can describe an enormous amount of geometry or properties. To keep time
// and memory in proportion to the input, each byte earns work when it is first read, and all else spends it.
// A unit of work is about one point.
const (
	startingBudget = 1_000_000
	workPerByte    = 16
	itemAllowance  = 2000 // what an item may spend, whatever those before it did
	bytesPerWork   = 16   // of an instance that is read again, or of a text that is stored again
	largeInstance  = 1024 // bytes
)

func (m *mapper) earn(e *entity) {
	size := 0
	for i := range e.args {
		size += len(e.args[i].Raw())
	}
	if m.budget >= 0 {
		m.budget += size * workPerByte
	}
	if size > largeInstance {
		m.large.set(e.index)
		m.largeSizes[e.index] = size
	}
}

func (m *mapper) rereadCost(index int) int {
	if m.large.has(index) {
		return m.largeSizes[index] / bytesPerWork
	}
	return 0
}

// weigh returns the work of storing attributes.
func weigh(values topology.Attributes) (work int) {
	for _, value := range values {
		switch v := value.(type) {
		case string:
			work += len(v) / bytesPerWork
		case []string:
			for _, text := range v {
				work += 1 + len(text)/bytesPerWork
			}
		case []float64, []int64, []bool:
			work += reflect.ValueOf(v).Len()
		}
	}
	return work + len(values)
}

// spend reports whether the work may be done. Once it may not, no more may for the same subject.
func (m *mapper) spend(work int) bool {
	if m.budget >= work {
		m.budget -= work
		return true
	}
	if m.defects++; m.budget >= 0 {
		m.budget = -1
		m.report(codeMalformed, m.subject, "budget", "reuses shared definitions so often that reading them would take "+
			"time out of all proportion to the file, so some of its geometry or properties were left out. Simplify it.")
	}
	return false
}
