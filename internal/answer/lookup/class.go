package lookup

import (
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/suggest"
)

var releases = []schema.Version{schema.IFC2X3, schema.IFC4, schema.IFC4X3}

// withSubtypes returns a class and its subtypes as they are stored, or nil for "". It takes those of every release,
// so that IfcBuildingElement and IfcBuiltElement, its later name, find much the same in any file.
func withSubtypes(class string) (classes []string, err error) {
	if class == "" {
		return nil, nil
	}
	var all []string
	for _, release := range releases {
		table := schema.Load(release)
		ancestor := table.Entity(class)
		for _, entity := range table.Entities() {
			if all = append(all, entity.Name); entity.Is(ancestor) {
				classes = append(classes, entity.Name)
			}
		}
	}
	if len(classes) > 0 {
		return classes, nil
	}
	typed := class
	if !strings.HasPrefix(strings.ToLower(class), "ifc") {
		typed = "Ifc" + class
	}
	return nil, graphdb.Errorf(graphdb.ErrInvalid, "IFC has no class %q%s", class, suggest.DidYouMean(typed, all))
}
