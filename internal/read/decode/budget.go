package decode

// Instances can be shared, so a small file can describe an enormous amount of geometry or properties. To keep time
// and memory in proportion to the input, each byte earns work when it is first read, and all else spends it.
// A unit of work is about one point.
const (
	startingBudget = 1_000_000
	workPerByte    = 16
	itemAllowance  = 2000 // what an item may spend, whatever those before it did
	BytesPerWork   = 16   // of an instance that is read again, or of a text that is stored again
	largeInstance  = 1024 // bytes
)

func (r *Reader) earn(e *Entity) {
	size := 0
	for i := range e.Args {
		size += len(e.Args[i].Raw())
	}
	if r.budget >= 0 {
		r.budget += size * workPerByte
	}
	if size > largeInstance {
		r.large.Set(e.Index)
		r.largeSizes[e.Index] = size
	}
}

func (r *Reader) rereadCost(index int) int {
	if r.large.Has(index) {
		return r.largeSizes[index] / BytesPerWork
	}
	return 0
}

// Spend reports whether the work may be done. Once it may not, no more may for the same subject.
func (r *Reader) Spend(work int) bool {
	if r.budget >= work {
		r.budget -= work
		return true
	}
	if r.Defects++; r.budget >= 0 {
		r.budget = -1
		r.Report(CodeMalformed, r.Subject, "budget", "reuses shared definitions so often that reading them would take "+
			"time out of all proportion to the file, so some of its geometry or properties were left out. Simplify it.")
	}
	return false
}
