package decode

import (
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
)

// checkInstance holds an instance to the file's schema, the first time that it is read.
// With a schema whose own table is not at hand, a difference from the nearest one proves nothing.
func (r *Reader) checkInstance(e *Entity, declared *Class) {
	if r.Approximate || declared.Unknown {
		return
	}
	if declared.Entity.Version != r.Schema.Version {
		r.Note("some classes are not in " + r.Schema.Version.String() + "; they were read as another release defines them")
	}
	defects, culprit := r.Defects, r.Culprit
	switch {
	case e.Class != declared:
		if r.isNew(defect{-1, CodeMalformed, "release"}) {
			r.Report(CodeMalformed, e.Index, "count", "has the %d attributes of %s, but the file says that it is %s, which has %d. "+
				"Every such instance was read by the release that fits it. Have the exporter write the schema that it names.",
				len(e.Args), e.Class.Entity.Version, r.Schema.Version, len(declared.Attributes))
		}
	case len(e.Args) != len(declared.Attributes) && !r.damaged[e.Index]:
		e.Malformed("has %d attributes where %s has %d, so its values may be out of place",
			len(e.Args), declared.Entity.Version, len(declared.Attributes))
	}
	if e.Class.Entity.Abstract && declared.Entity.Abstract {
		r.Report(CodeMalformed, e.Index, "abstract", "is of an abstract class. It was read as far as that class goes. "+
			"Have the exporter write one of its subtypes.")
	}
	if e.Class.Rooted {
		for i := range min(len(e.Args), len(e.Class.Attributes)) {
			if a := &e.Class.Attributes[i]; !a.Optional && e.Args[i].Kind() == step.Null {
				r.ReportMissing(e, a)
			}
		}
	}
	r.Defects, r.Culprit = defects, culprit // none of these keeps anything from being read
}

// ReportMissing reports a required attribute that is unset.
func (r *Reader) ReportMissing(e *Entity, a *Attribute) {
	if a.Name == "ConnectionConstraint" { // the rule eccentricity-constraint reports it
		return
	}
	if r.isNew(defect{e.Index, CodeMissing, a.Name}) {
		lost := ""
		if e.Class.Role >= RoleLink && len(a.accepts) > 0 && a.Name != "OwnerHistory" {
			lost = ", so the relationship is lost"
		}
		r.Add(CodeMissing, e.Index, fmt.Sprintf("%s has no %s, which %s requires%s. Set it, and export again.",
			r.nameInContext(e.Index), a.Name, e.Class.Entity.Version, lost), r.withSubject(e.Index)...)
	}
}

// ReportReference explains why a field does not lead to an instance that fits.
func (r *Reader) ReportReference(f Field) {
	wanted, outcome := "a reference", "it was not used"
	if len(f.Attribute.accepts) > 0 {
		wanted = "an " + Enumerate(f.Attribute.accepts, "or")
	}
	isEnd := f.Owner.Class.Role >= RoleLink && isRelationshipEnd(f.Attribute.Name)
	if isEnd {
		outcome = "that relationship is lost"
	}
	id, isReference := f.Value.Ref()
	in, present := r.File.Get(id)
	problem, skipped := r.skipped[id]
	uri, isElsewhere := r.File.Elsewhere(id)
	var fault string
	switch {
	case f.Value.Kind() == step.Invalid:
		r.Defects++
		r.blame(f.Owner.Index, CodeMalformed)
		return
	case !isReference:
		fault = fmt.Sprintf("has %s where %s must be", QuoteValue(*f.Value), wanted)
	case present:
		fault = fmt.Sprintf("refers to %s, but must be %s", r.NameAt(in.Index()), wanted)
	case isElsewhere:
		fault = fmt.Sprintf("refers to #%d, which stands for <%s> and is not fetched", id, Shorten(uri, MaxQuoted))
	case !skipped:
		fault = fmt.Sprintf("refers to #%d, which is not in the file", id)
	case isEnd && len(f.Attribute.Aggregates) == 0:
		fault = fmt.Sprintf("refers to #%d, whose record on line %d is damaged", id, r.Diagnostics[problem].Line)
	default:
		r.Defects++
		r.Culprit = Culprit{id, r.Diagnostics[problem].Line, CodeMalformed}
		d, subject := &r.Diagnostics[problem], r.IdentityAt(r.Subject)
		if len(d.Items) < maxHarmed && !slices.Contains(d.Items, subject) {
			d.Items = append(d.Items, subject)
		}
		return
	}
	if e := f.Owner; r.isNew(defect{e.Index, CodeReference, f.Attribute.Name + QuoteValue(*f.Value)}) {
		r.Add(CodeReference, e.Index, fmt.Sprintf("%s of %s %s, so %s. %s",
			f.Attribute.Name, r.nameInContext(e.Index), fault, outcome, AdviceExport), r.withSubject(e.Index)...)
	}
}

func isRelationshipEnd(attribute string) bool {
	return len(attribute) > len("Relat") && attribute[:len("Relat")] == "Relat"
}

// checkCount holds a list to its bounds.
func (f Field) checkCount(count int) {
	if f.Depth >= len(f.Attribute.Aggregates) {
		return
	}
	switch bounds := f.Attribute.Aggregates[f.Depth].Bounds; {
	case bounds.Allow(count):
	case count == 0 && f.Owner.Class.Role >= RoleLink:
		f.Report(CodeCardinality, "is empty, but must have %s. Fill it, or remove the relationship.", DescribeBounds(bounds))
	case count == 0 && f.Attribute.Optional:
		f.Report(CodeCardinality, "is empty, but must have %s. Fill it, or leave it unset ($).", DescribeBounds(bounds))
	case count == 0:
		f.Report(CodeCardinality, "is empty, but must have %s. %s", DescribeBounds(bounds), AdviceExport)
	default:
		f.Report(CodeCardinality, "has %d, but must have %s. %s", count, DescribeBounds(bounds), AdviceExport)
	}
}

// CheckBounds holds only the lists of a relationship to the schema, since nothing else of it is used.
func (r *Reader) CheckBounds(index int) {
	r.decoded.Set(index)
	e := r.Open(index)
	for i := range min(len(e.Args), len(e.Class.Attributes)) {
		if e.Args[i].Kind() == step.List {
			e.Field(i).checkCount(e.Args[i].Len())
		}
	}
}

// DescribeBounds puts the bounds of a list in words.
func DescribeBounds(b schema.Bounds) string {
	switch {
	case b.Max == schema.Unbounded:
		return fmt.Sprintf("at least %d", b.Min)
	case b.Min == b.Max:
		return fmt.Sprintf("exactly %d", b.Min)
	case b.Min == 0:
		return fmt.Sprintf("at most %d", b.Max)
	}
	return fmt.Sprintf("%d to %d", b.Min, b.Max)
}

// ReportUnknownClasses speaks once of each class that no table has.
func (r *Reader) ReportUnknownClasses(firsts []int) {
	var names []string
	for _, index := range firsts {
		in := r.File.At(index)
		outcome := "left out"
		if r.ClassOf(in).Role != RoleNone {
			outcome = "kept as plain items"
		}
		if r.Approximate {
			names = append(names, r.ClassOf(in).Name)
			continue
		}
		r.Subject = index
		r.Report(CodeMalformed, index, "class", "is of a class that %s does not have. Its instances (%d) were %s. %s",
			r.Schema.Version, r.File.Count(in.Type()), outcome, AdviceExport)
	}
	if slices.Sort(names); len(names) > maxNamed {
		names = append(names[:maxNamed], fmt.Sprintf("%d more", len(names)-maxNamed))
	}
	if len(names) > 0 {
		r.Note("of classes that no final IFC release has, only objects' names and relationships were read: " + Enumerate(names, "and"))
	}
}
