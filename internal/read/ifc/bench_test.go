package ifc_test

import (
	"testing"

	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func benchmarkFrame(b *testing.B, run func(*source.Document)) {
	f := ifctest.New()
	below := f.Support("Foot", ifctest.Fixed, 0, 0, 0)
	for i := range 20_000 {
		above := f.Node("Node", 0, 0, float64(i+1))
		f.Bar("Bar", below, above)
		below = above
	}
	data := f.Bytes()
	doc, err := source.Decode(data, source.Limits{})
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		run(doc)
	}
}

func BenchmarkMap(b *testing.B) {
	benchmarkFrame(b, func(doc *source.Document) {
		if _, err := ifc.Map(doc, ifc.Options{}); err != nil {
			b.Fatal(err)
		}
	})
}

func BenchmarkInspect(b *testing.B) {
	benchmarkFrame(b, func(doc *source.Document) { ifc.Inspect(doc) })
}
