package ifc

import (
	"maps"
	"math"
	"slices"
	"strings"
)

// unit converts values to SI.
type unit struct {
	factor  float64
	per     float64 // 1/factor where that is a whole number: 700/1000 is 0.7, and 700*0.001 is not
	zero    float64 // where its scale starts, in SI: 273.15 for degrees Celsius
	assumed string  // the type of unit that this stands in for, where the project assigns none
}

func newUnit(factor float64) unit {
	u := unit{factor: factor}
	if per := math.Round(1 / factor); per > 1 && math.Abs(per*factor-1) < 1e-12 {
		u.per = per
	}
	return u
}

// toSI converts an amount or a difference.
func (u unit) toSI(x float64) float64 {
	if u.per != 0 {
		return x / u.per
	}
	return x * u.factor
}

// units are those of the project.
type units struct {
	metre    unit            // the unit of length
	assigned map[string]unit // by type, less its ending: LENGTH for LENGTHUNIT
	measures map[string]unit // by the name of a measure, as it is met
	assumed  map[string]bool // types that were needed but not assigned
}

func newUnits() units {
	return units{newUnit(1), map[string]unit{}, map[string]unit{}, map[string]bool{}}
}

func (m *mapper) readUnits() {
	project := slices.IndexFunc(m.instances[roleObject], func(index int32) bool { return m.classAt(int(index)).is("IfcProject") })
	var assignment *entity
	if project >= 0 {
		assignment = m.open(int(m.instances[roleObject][project])).ref("UnitsInContext")
	}
	if assignment == nil {
		assignment = m.loneAssignment()
	}
	for e := range assignment.get("Units").entities() {
		kind := strings.TrimSuffix(e.get("UnitType").enum(), "UNIT")
		u, ok := m.unit(e)
		if first, repeated := m.assigned[kind]; ok && !repeated {
			m.assigned[kind] = u
		} else if ok && first != u && kind != "USERDEFINED" && kind != "" {
			m.note("the project has several units for one quantity; the first of each was used")
		}
	}
	if u, ok := m.assigned["LENGTH"]; ok {
		m.metre = u
	} else {
		m.note("the file gives no usable length unit; lengths were read as metres")
	}
}

// loneAssignment returns the file's first IfcUnitAssignment, for a file whose project names none.
func (m *mapper) loneAssignment() *entity {
	for in := range m.file.All() {
		if m.classOf(in).name == "IfcUnitAssignment" {
			m.note("no project names the file's units; the first unit assignment was used")
			return m.open(in.Index())
		}
	}
	return nil
}

var prefixes = map[string]int{
	"": 0, "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
	"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}

// unit reads any IfcUnit. One that depends on its context, such as a currency, has no value in SI.
func (m *mapper) unit(e *entity) (unit, bool) {
	if !m.enter(e) {
		return unit{}, false
	}
	defer m.leave(e)
	var u unit
	var ok bool
	switch {
	case e.is("IfcSIUnit"):
		u, ok = siUnit(e)
	case e.is("IfcConversionBasedUnit"):
		u, ok = m.convertedUnit(e)
	case e.is("IfcDerivedUnit"):
		u, ok = m.derivedUnit(e)
	}
	if sound := u.factor >= 1/maxMagnitude && u.factor <= maxMagnitude && math.Abs(u.zero) <= maxMagnitude; ok && !sound {
		e.malformed("has no usable size, so it was not used")
		return unit{}, false
	}
	return u, ok
}

func siUnit(e *entity) (unit, bool) {
	prefix := e.get("Prefix")
	power, ok := prefixes[prefix.enum()]
	if !prefix.expect(ok, "an SI prefix") {
		return unit{}, false
	}
	switch e.get("Name").enum() {
	case "SQUARE_METRE":
		power *= 2
	case "CUBIC_METRE":
		power *= 3
	case "GRAM":
		power -= 3
	case "DEGREE_CELSIUS":
		return unit{factor: math.Pow10(power), zero: 273.15}, true
	}
	return newUnit(math.Pow10(power)), true
}

func (m *mapper) convertedUnit(e *entity) (unit, bool) {
	measure := e.ref("ConversionFactor")
	amount, hasAmount := measure.get("ValueComponent").number()
	base, hasBase := m.unit(measure.ref("UnitComponent"))
	u := newUnit(base.toSI(amount))
	u.zero = base.zero - u.toSI(e.get("ConversionOffset").numberOr(0))
	return u, hasAmount && hasBase
}

func (m *mapper) derivedUnit(e *entity) (unit, bool) {
	factor, elements := 1.0, e.get("Elements").list()
	for i := range elements.len() {
		element := elements.at(i).entity()
		base, hasBase := m.unit(element.ref("Unit"))
		exponent, hasExponent := element.get("Exponent").integer()
		if !hasBase || !hasExponent {
			return unit{}, false
		}
		factor *= power(base, int(exponent))
	}
	return newUnit(factor), elements.len() > 0
}

func power(u unit, exponent int) float64 {
	if u.per != 0 {
		return math.Pow(u.per, -float64(exponent))
	}
	return math.Pow(u.factor, float64(exponent))
}

// mechanical gives the powers of force and length in the quantities of structural analysis. Programs that assign no
// unit to one of these write it in their units of force and length. Rotations in them are in radians.
var mechanical = map[string]struct{ force, length int }{
	"AREA": {0, 2}, "VOLUME": {0, 3}, "SECTIONMODULUS": {0, 3}, "MOMENTOFINERTIA": {0, 4}, "WARPINGCONSTANT": {0, 6},
	"CURVATURE": {0, -1}, "LINEARFORCE": {1, -1}, "PLANARFORCE": {1, -2}, "TORQUE": {1, 1}, "LINEARMOMENT": {1, 0},
	"WARPINGMOMENT": {1, 2}, "LINEARSTIFFNESS": {1, -1}, "ROTATIONALSTIFFNESS": {1, 1},
	"MODULUSOFLINEARSUBGRADEREACTION": {1, -2}, "MODULUSOFROTATIONALSUBGRADEREACTION": {1, 0},
	"MODULUSOFSUBGRADEREACTION": {1, -3},
}

// ofMeasure returns the unit that the project gives a type of value, such as IfcForceMeasure, in any case.
func (m *mapper) ofMeasure(measure string) unit {
	u, known := m.measures[measure]
	if known {
		return u
	}
	kind := strings.TrimSuffix(strings.TrimPrefix(strings.ToUpper(measure), "IFC"), "MEASURE")
	kind = strings.TrimPrefix(strings.TrimPrefix(kind, "POSITIVE"), "NONNEGATIVE")
	if kind == "SECTIONALAREAINTEGRAL" {
		kind = "SECTIONAREAINTEGRAL"
	}
	if u, known = m.assigned[kind]; !known {
		force, hasForce := m.assigned["FORCE"]
		if !hasForce {
			force = newUnit(1)
		}
		powers := mechanical[kind]
		if u = newUnit(power(force, powers.force) * power(m.metre, powers.length)); !isFinite(u.factor) {
			u = newUnit(1)
		}
		if u.factor != 1 {
			u.assumed = kind + "UNIT"
		}
	}
	if len(m.measures) < maxShared {
		m.measures[measure] = u
	}
	return u
}

func (m *mapper) noteAssumedUnits() {
	if len(m.assumed) > 0 {
		m.note("the project assigns no " + enumerate(slices.Sorted(maps.Keys(m.assumed)), "or") +
			"; such values were read in its units of force and length")
	}
}
