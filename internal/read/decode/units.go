package decode

import (
	"maps"
	"math"
	"slices"
	"strings"
)

// Unit converts values to SI.
type Unit struct {
	Factor  float64
	per     float64 // 1/factor where that is a whole number: 700/1000 is 0.7, and 700*0.001 is not
	Zero    float64 // where its scale starts, in SI: 273.15 for degrees Celsius
	assumed string  // the type of unit that this stands in for, where the project assigns none
}

// NewUnit returns the unit that is factor times its SI unit.
func NewUnit(factor float64) Unit {
	u := Unit{Factor: factor}
	if per := math.Round(1 / factor); per > 1 && math.Abs(per*factor-1) < 1e-12 {
		u.per = per
	}
	return u
}

// ToSI converts an amount or a difference.
func (u Unit) ToSI(x float64) float64 {
	if u.per != 0 {
		return x / u.per
	}
	return x * u.Factor
}

// Units are those of a project.
type Units struct {
	Metre    Unit            // the unit of length
	assigned map[string]Unit // by type, less its ending: LENGTH for LENGTHUNIT
	measures map[string]Unit // by the name of a measure, as it is met
}

func newUnits() Units { return Units{NewUnit(1), map[string]Unit{}, map[string]Unit{}} }

// Equal reports whether two projects assign the same units.
func (u Units) Equal(other Units) bool { return maps.Equal(u.assigned, other.assigned) }

// ReadUnits takes the units that a project assigns. With a nil project, the file's first assignment stands in.
func (r *Reader) ReadUnits(project *Entity) Units {
	r.Units = newUnits()
	assignment := project.Ref("UnitsInContext")
	if assignment == nil {
		assignment = r.loneAssignment()
	}
	for e := range assignment.Get("Units").Entities() {
		kind := strings.TrimSuffix(e.Get("UnitType").Enum(), "UNIT")
		u, ok := r.Unit(e)
		if first, repeated := r.assigned[kind]; ok && !repeated {
			r.assigned[kind] = u
		} else if ok && first != u && kind != "USERDEFINED" && kind != "" {
			r.Note("the project has several units for one quantity; the first of each was used")
		}
	}
	if u, ok := r.assigned["LENGTH"]; ok {
		r.Metre = u
	} else {
		r.Note("the file gives no usable length unit; lengths were read as metres")
	}
	return r.Units
}

// loneAssignment returns the file's first IfcUnitAssignment, for a file whose project names none.
func (r *Reader) loneAssignment() *Entity {
	for in := range r.File.All() {
		if r.ClassOf(in).Name == "IfcUnitAssignment" {
			r.Note("no project names the file's units; the first unit assignment was used")
			return r.Open(in.Index())
		}
	}
	return nil
}

var prefixes = map[string]int{
	"": 0, "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
	"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}

// Unit reads any IfcUnit. One that depends on its context, such as a currency, has no value in SI.
func (r *Reader) Unit(e *Entity) (Unit, bool) {
	if !r.Enter(e) {
		return Unit{}, false
	}
	defer r.Leave(e)
	var u Unit
	var ok bool
	switch {
	case e.Is("IfcSIUnit"):
		u, ok = siUnit(e)
	case e.Is("IfcConversionBasedUnit"):
		u, ok = r.convertedUnit(e)
	case e.Is("IfcDerivedUnit"):
		u, ok = r.derivedUnit(e)
	}
	if sound := u.Factor >= 1/maxMagnitude && u.Factor <= maxMagnitude && math.Abs(u.Zero) <= maxMagnitude; ok && !sound {
		e.Malformed("has no usable size, so it was not used")
		return Unit{}, false
	}
	return u, ok
}

func siUnit(e *Entity) (Unit, bool) {
	prefix := e.Get("Prefix")
	power, ok := prefixes[prefix.Enum()]
	if !prefix.Expect(ok, "an SI prefix") {
		return Unit{}, false
	}
	switch e.Get("Name").Enum() {
	case "SQUARE_METRE":
		power *= 2
	case "CUBIC_METRE":
		power *= 3
	case "GRAM":
		power -= 3
	case "DEGREE_CELSIUS":
		return Unit{Factor: math.Pow10(power), Zero: 273.15}, true
	}
	return NewUnit(math.Pow10(power)), true
}

func (r *Reader) convertedUnit(e *Entity) (Unit, bool) {
	measure := e.Ref("ConversionFactor")
	amount, hasAmount := measure.Get("ValueComponent").Number()
	base, hasBase := r.Unit(measure.Ref("UnitComponent"))
	u := NewUnit(base.ToSI(amount))
	u.Zero = base.Zero - u.ToSI(e.Get("ConversionOffset").NumberOr(0))
	return u, hasAmount && hasBase
}

func (r *Reader) derivedUnit(e *Entity) (Unit, bool) {
	factor, elements := 1.0, e.Get("Elements").List()
	for i := range elements.Len() {
		element := elements.At(i).Entity()
		base, hasBase := r.Unit(element.Ref("Unit"))
		exponent, hasExponent := element.Get("Exponent").Integer()
		if !hasBase || !hasExponent {
			return Unit{}, false
		}
		factor *= power(base, int(exponent))
	}
	return NewUnit(factor), elements.Len() > 0
}

func power(u Unit, exponent int) float64 {
	if u.per != 0 {
		return math.Pow(u.per, -float64(exponent))
	}
	return math.Pow(u.Factor, float64(exponent))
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

// OfMeasure returns the unit that the project gives a type of value, such as IfcForceMeasure, in any case.
func (r *Reader) OfMeasure(measure string) Unit {
	u, known := r.measures[measure]
	if known {
		return u
	}
	kind := strings.TrimSuffix(strings.TrimPrefix(strings.ToUpper(measure), "IFC"), "MEASURE")
	kind = strings.TrimPrefix(strings.TrimPrefix(kind, "POSITIVE"), "NONNEGATIVE")
	if kind == "SECTIONALAREAINTEGRAL" {
		kind = "SECTIONAREAINTEGRAL"
	}
	if u, known = r.assigned[kind]; !known {
		force, hasForce := r.assigned["FORCE"]
		if !hasForce {
			force = NewUnit(1)
		}
		powers := mechanical[kind]
		if u = NewUnit(power(force, powers.force) * power(r.Metre, powers.length)); !IsFinite(u.Factor) {
			u = NewUnit(1)
		}
		if u.Factor != 1 {
			u.assumed = kind + "UNIT"
		}
	}
	if len(r.measures) < MaxShared {
		r.measures[measure] = u
	}
	return u
}

// NoteAssumedUnits notes the units that values needed and the project did not assign.
func (r *Reader) NoteAssumedUnits() {
	if len(r.assumed) > 0 {
		r.Note("the project assigns no " + Enumerate(slices.Sorted(maps.Keys(r.assumed)), "or") +
			"; such values were read in its units of force and length")
	}
}
