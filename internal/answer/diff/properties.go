package diff

import (
	"fmt"
	"hash/fnv"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// ignored are the properties that are compared in other ways, that follow from others, or that record the export
// rather than the design.
var ignored = set(
	"rev", "id", "globalId", "class", "name",
	"location", "startPoint", "endPoint", "path", "boundary", "holes", "holeSizes", "center", "length", "area",
	"part", "supportDistance", "moves", "at", "angle", "shapeDerived", "relatingMeetsAt", "relatedMeetsAt",
	"loadBearing", "bodyMin", "bodyMax", "groundSteps", "groundVia", "groundRank", "dependents",
	"repair", "free", "relatingEffectivePriorities", "relatedEffectivePriorities",
	"owner", "ownerOrganization", "application", "applicationVersion", "changeAction",
	"createdAt", "modifiedAt", "modifiedBy", "modifiedWith",
)

// ignoredOnLinks are the axes of a release in the world, which turn with the member.
var ignoredOnLinks = set("conditionX", "conditionZ")

// coordinates are the properties that are as exact as coordinates are, and no more.
var coordinates = set("eccentricity", "constraintOnMember", "constraintOnConnection")

func set(names ...string) map[string]bool {
	members := map[string]bool{}
	for _, name := range names {
		members[name] = true
	}
	return members
}

// properties are what describes an object, besides its identity and shape. Most objects of a model share theirs.
type properties struct {
	values map[string]any
	// fingerprint is nearly always equal for equal values. It only helps to choose between objects in one place.
	fingerprint string
}

type propertyPool map[string]*properties

// intern takes over values.
func (pool propertyPool) intern(kind Kind, values map[string]any) *properties {
	maps.DeleteFunc(values, func(name string, value any) bool {
		return value == nil || ignored[name] || kind == Link && ignoredOnLinks[name]
	})
	for name, value := range values {
		values[name] = graphdb.Plain(value)
	}
	exact := encode(values, func(v float64) string { return strconv.FormatFloat(v, 'x', -1, 64) })
	if pool[exact] == nil {
		hash := fnv.New64a()
		_, _ = hash.Write([]byte(encode(values, func(v float64) string {
			return strconv.FormatFloat(math.Round(v*1e6)/1e6+0, 'g', 4, 64) // adding zero turns -0 into 0
		})))
		pool[exact] = &properties{values, string(hash.Sum(nil))}
	}
	return pool[exact]
}

func encode(values map[string]any, number func(float64) string) string {
	var text []byte
	var write func(value any)
	write = func(value any) {
		switch v := value.(type) {
		case float64:
			text = append(text, number(v)...)
		case string:
			text = append(append(strconv.AppendInt(text, int64(len(v)), 10), '"'), v...)
		case []any:
			text = append(text, '[')
			for _, element := range v {
				write(element)
			}
		default:
			text = fmt.Append(text, v)
		}
		text = append(text, ';')
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		write(name)
		write(values[name])
	}
	return string(text)
}

func changedProperties(before, after map[string]any, tolerance float64) (changes []PropertyChange) {
	for name, from := range before {
		slack := 0.0
		if coordinates[name] {
			slack = tolerance
		}
		if to := after[name]; !sameValue(from, to, slack) {
			changes = append(changes, PropertyChange{name, from, to})
		}
	}
	for name, to := range after {
		if before[name] == nil {
			changes = append(changes, PropertyChange{name, nil, to})
		}
	}
	return changes
}

// Exporters write as few as six digits, so the same value in other units differs in the last of them.
const (
	relativeNoise = 1e-5
	absoluteNoise = 1e-12
)

// sameValue judges the numbers of a list by its largest, since a direction's small components are mostly noise.
func sameValue(a, b any, slack float64) bool {
	if x, ok := asNumber(a); ok {
		y, ok := asNumber(b)
		_, whole := a.(int64)
		if _, otherWhole := b.(int64); whole && otherWhole {
			return a == b
		}
		return ok && math.Abs(x-y) <= max(slack, absoluteNoise, relativeNoise*max(math.Abs(x), math.Abs(y)))
	}
	first, isList := a.([]any)
	second, otherIsList := b.([]any)
	if !isList || !otherIsList {
		return reflect.DeepEqual(a, b)
	}
	if slack > 0 { // coordinates: their size says nothing of their precision
		return slices.EqualFunc(first, second, func(x, y any) bool { return sameCoordinate(x, y, slack) })
	}
	for _, element := range first {
		slack = max(slack, relativeNoise*math.Abs(graphdb.As[float64](element)))
	}
	return slices.EqualFunc(first, second, func(x, y any) bool { return sameValue(x, y, slack) })
}

func sameCoordinate(a, b any, slack float64) bool {
	x, isNumber := a.(float64)
	if y, ok := b.(float64); ok && isNumber {
		return math.Abs(x-y) <= slack
	}
	return sameValue(a, b, slack)
}

func asNumber(value any) (float64, bool) {
	if whole, ok := value.(int64); ok {
		return float64(whole), true
	}
	number, ok := value.(float64)
	return number, ok
}

// swapSides returns a joint's properties as they would be with the other element as the relating one.
func swapSides(values map[string]any) map[string]any {
	swapped := make(map[string]any, len(values))
	for name, value := range values {
		if rest, ok := strings.CutPrefix(name, "relating"); ok {
			name = "related" + rest
		} else if rest, ok := strings.CutPrefix(name, "related"); ok {
			name = "relating" + rest
		}
		swapped[name] = value
	}
	return swapped
}
