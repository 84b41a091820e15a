package load

import "github.com/loadpath/loadpath/internal/topology"

var (
	memberLabels = [...][]string{
		0: {"Member"}, topology.Point: {"Member"},
		topology.Curve:   {"Member", "CurveMember"},
		topology.Surface: {"Member", "SurfaceMember"},
	}
	connectionLabels = [...][]string{
		0:                {"Connection"},
		topology.Point:   {"Connection", "PointConnection"},
		topology.Curve:   {"Connection", "CurveConnection"},
		topology.Surface: {"Connection", "SurfaceConnection"},
	}
)

// nodeRow returns the labels beside Item.
func nodeRow(n node) ([]string, properties) {
	switch n := n.(type) {
	case *topology.Member:
		return memberLabels[n.Kind], memberProperties(n)
	case *topology.Connection:
		if n.IsSupport() {
			return append([]string{"Support"}, connectionLabels[n.Kind]...), connectionProperties(n)
		}
		return connectionLabels[n.Kind], connectionProperties(n)
	case *topology.Element:
		if n.IsWall {
			return []string{"Element", "Wall"}, elementProperties(n)
		}
		return []string{"Element"}, elementProperties(n)
	case *topology.AnalysisModel:
		p := identified(&n.Identity, n.Description)
		p.text("predefinedType", n.PredefinedType)
		if n.Plane != nil {
			p.vector("planeNormal", &n.Plane.Z)
		}
		if n.Verdict != nil {
			p.verdict(*n.Verdict)
		}
		return []string{"AnalysisModel"}, p
	case *topology.Object:
		if n.Label != "" {
			return []string{string(n.Label)}, identified(&n.Identity, n.Description)
		}
		return []string{}, identified(&n.Identity, n.Description)
	}
	return nil, nil
}

func memberProperties(m *topology.Member) properties {
	p := identified(&m.Identity, m.Description)
	p.shape(m.Kind, m.Shape)
	p.text("predefinedType", m.PredefinedType)
	p.number("thickness", m.Thickness)
	if m.AxisParallel {
		p["axisParallel"] = true
	}
	p.axes("local", m.Axes)
	if m.Kind == topology.Curve && len(m.Shape.Points) == 2 {
		delete(p, "localX") // it runs from start to end
	}
	p.reach(m.Reach)
	if m.Moves {
		p["moves"] = true
	}
	return p
}

func connectionProperties(c *topology.Connection) properties {
	p := identified(&c.Identity, c.Description)
	p.shape(c.Kind, c.Shape)
	p.condition(c.Condition)
	p.axes("local", c.Axes)
	p.axes("condition", c.ConditionAxes)
	p.reach(c.Reach)
	p.text("repair", c.Mending.String())
	if c.Moves {
		p["moves"] = true
	}
	return p
}

func elementProperties(e *topology.Element) properties {
	p := identified(&e.Identity, e.Description)
	p.shape(topology.Curve, e.Axis)
	if len(e.Axis.Points) > 0 {
		p.vector("up", &e.Up)
	}
	if e.AxisDerived {
		p["axisDerived"] = true
	}
	p.number("thickness", e.Thickness)
	p.body(e.Body)
	p.span("sides", e.Sides)
	p.span("heights", e.Heights)
	if e.Heights != nil {
		p["height"] = e.Heights.Max - e.Heights.Min
	}
	if len(e.Layers) == 0 {
		return p
	}
	materials, thicknesses, priorities := make([]string, len(e.Layers)), make([]float64, len(e.Layers)), make([]int64, len(e.Layers))
	for i, layer := range e.Layers {
		materials[i], thicknesses[i], priorities[i] = layer.Material, layer.Thickness, -1
		if layer.Priority != nil {
			priorities[i] = *layer.Priority
		}
	}
	p["layerMaterials"], p["layerThicknesses"], p["layerPriorities"] = materials, thicknesses, priorities
	return p
}
