package load

import "github.com/loadpath/loadpath/internal/topology"

// edgeRow returns the relationship type.
func edgeRow(source any) (string, properties) {
	switch e := source.(type) {
	case *topology.Link:
		return "CONNECTS", linkProperties(e)
	case *topology.Joint:
		return "JOINS", jointProperties(e)
	case *topology.Contact:
		return "TOUCHES", contactProperties(e)
	case *topology.Relation:
		return string(e.Type), identified(e.Identity, e.Description)
	}
	return "", nil
}

func linkProperties(l *topology.Link) properties {
	p := identified(&l.Identity, l.Description)
	p.text("at", l.At.String())
	if l.IsFree {
		p["free"] = true
	}
	if d := l.Detail; d != nil {
		p.condition(d.Release)
		p.axes("memberCondition", d.ConditionAxes)
		p.axes("condition", d.WorldAxes)
		p.text("constraint", d.Constraint.String())
		p.points("constraintOnMember", d.OnMember.Points)
		p.points("constraintOnConnection", d.OnConnection.Points)
		p.vector("declaredEccentricity", d.Offset)
		p.vector("eccentricity", d.Eccentricity)
	}
	return p
}

func jointProperties(j *topology.Joint) properties {
	p := identified(&j.Identity, j.Description)
	p.text("shape", j.Shape)
	p["shapeDerived"] = j.ShapeDerived
	p.text("repair", j.Mending.String())
	p.number("angle", j.Angle)
	p.point("location", j.Location)
	for prefix, side := range map[string]topology.JointSide{"relating": j.Relating, "related": j.Related} {
		p.text(prefix+"At", side.At)
		p.text(prefix+"MeetsAt", side.MeetsAt)
		p.integers(prefix+"Priorities", side.Priorities)
		p.integers(prefix+"EffectivePriorities", side.EffectivePriorities)
	}
	return p
}
