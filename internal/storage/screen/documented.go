package screen

import (
	"regexp"
	"strings"
	"sync"

	"github.com/loadpath/loadpath/docs"
)

// graphNames are those that the manual gives. A store may lack any of them, and hold others that are not ours.
type graphNames struct {
	labels     wordSet // and edge types
	properties wordSet
}

var codeSpan = regexp.MustCompile("`([\\w]+)`")

var documented = sync.OnceValue(func() graphNames {
	names := graphNames{wordSet{}, wordSet{}}
	add := func(set wordSet, cell string) {
		for _, match := range codeSpan.FindAllStringSubmatch(cell, -1) {
			set[match[1]] = true
		}
	}
	table := ""
	for line := range strings.Lines(docs.Graph + "\n" + docs.Facts) {
		switch cells := strings.Split(strings.TrimSpace(line), "|"); {
		case !strings.HasPrefix(line, "|"):
			table = ""
		case table == "":
			table = strings.TrimSpace(cells[1])
		case table == "Label", table == "Edge":
			add(names.labels, cells[1])
		case table == "Property":
			add(names.properties, cells[1])
		case table == "Kind":
			add(names.properties, strings.Join(cells[2:], " "))
		}
	}
	return names
})

// components are read from a point or a time as if they were properties. Cypher takes them in any case.
var components = setOf(`x y z longitude latitude height crs srid
	year quarter month week weekyear day dayofquarter quarterday ordinalday dayofweek weekday hour minute second
	millisecond microsecond nanosecond timezone offset offsetminutes offsetseconds epochmillis epochseconds
	years quarters months weeks days hours minutes seconds milliseconds microseconds nanoseconds
	quartersofyear monthsofyear monthsofquarter daysofweek minutesofhour secondsofminute
	millisecondsofsecond microsecondsofsecond nanosecondsofsecond`)

// hasProperty takes any name with a dot, since those are the files' own property sets.
func (g graphNames) hasProperty(name string) bool {
	return g.properties[name] || g.properties[strings.TrimSuffix(name, "Values")] || components[strings.ToLower(name)] || strings.Contains(name, ".")
}
