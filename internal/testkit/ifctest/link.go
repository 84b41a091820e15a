package ifctest

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/geom"
)

// Condition is a support or a release, in the order ux, uy, uz, rx, ry, rz. A positive value is a spring's stiffness.
type Condition [6]float64

// The states of a degree of freedom that are not springs.
const (
	Free    = 0
	Rigid   = -1
	Unknown = -2
)

// Common conditions.
var (
	Fixed  = Condition{Rigid, Rigid, Rigid, Rigid, Rigid, Rigid}
	Pinned = Condition{Rigid, Rigid, Rigid, Free, Free, Free} // as a release, it lets the member spin
	Hinge  = Condition{Rigid, Rigid, Rigid, Rigid, Free, Free}
	Roller = Condition{Free, Free, Rigid, Free, Free, Free}
)

// Condition writes an IfcBoundaryNodeCondition or IfcBoundaryEdgeCondition in the file's own encoding.
func (f *File) Condition(class string, condition Condition) *Instance {
	measures := [2]string{"IFCLINEARSTIFFNESSMEASURE", "IFCROTATIONALSTIFFNESSMEASURE"}
	if class == "IfcBoundaryEdgeCondition" {
		measures = [2]string{"IFCMODULUSOFLINEARSUBGRADEREACTIONMEASURE", "IFCMODULUSOFROTATIONALSUBGRADEREACTIONMEASURE"}
	}
	attributes := []any{nil}
	for i, value := range condition {
		attributes = append(attributes, f.stiffness(value, measures[i/3]))
	}
	return f.once(fmt.Sprint(class, condition), func() *Instance { return f.Add(class, attributes...) })
}

func (f *File) stiffness(value float64, measure string) any {
	switch {
	case value == Unknown:
		return nil
	case !f.isIFC4():
		return value
	case value == Rigid:
		return Raw("IFCBOOLEAN(.T.)")
	case value == Free:
		return Raw("IFCBOOLEAN(.F.)")
	}
	return Raw(fmt.Sprintf("%s(%s)", measure, appendReal(nil, value)))
}

// Link is an IfcRelConnectsStructuralMember.
type Link struct {
	*Instance
	file *File
}

// Link links a member to a connection of any kind, under the name "member-connection".
func (f *File) Link(member *Member, connection Ref) *Link {
	name := member.Name() + "-" + connection.instance().Name()
	link := &Link{f.Root("IfcRelConnectsStructuralMember", name, member, connection, nil, nil, nil, nil), f}
	member.Links = append(member.Links, link)
	return link
}

// Release gives the link a condition.
func (l *Link) Release(condition Condition) *Link {
	l.Set(7, l.file.Condition("IfcBoundaryNodeCondition", condition))
	return l
}

// Eccentric makes it an IfcRelConnectsWithEccentricity between two vertex points.
func (l *Link) Eccentric(onMember, onConnection geom.Vec) *Link {
	return l.Constrain(l.file.Add("IfcConnectionPointGeometry", l.file.Vertex(onMember), l.file.Vertex(onConnection)))
}

// Constrain makes it an IfcRelConnectsWithEccentricity with any ConnectionConstraint, or with none.
func (l *Link) Constrain(constraint any) *Link {
	l.Class = "IfcRelConnectsWithEccentricity"
	l.Attributes = append(l.Attributes[:10], constraint)
	return l
}
