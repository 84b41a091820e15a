package ifc

import (
	"slices"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/step"
)

// project is an IfcProject, with the number of its unit system.
type project struct {
	index  int
	system uint8
}

// division shares out a merged file's instances among its unit systems. It follows references without judging them,
// since they are read, and their defects reported, later.
type division struct {
	*mapper
	of      []uint8       // by index; 0 where it is not known yet
	ties    map[int][]int // for an item, the relationships that name it
	reached []int         // the items that have a system
}

// belonging are the relationships that say where an item belongs. The others only say what it is near, or like.
var belonging = []string{
	"IfcRelAggregates", "IfcRelNests", "IfcRelContainedInSpatialStructure", "IfcRelDeclares", "IfcRelAssignsToGroup", "IfcRelServicesBuildings",
}

// divide gives each item the system of the project whose context its geometry is in, else of the nearest that
// relationships lead to, and each relationship that of its first item. It counts the members, connections and elements
// that nothing settles.
func (m *mapper) divide(projects []project) (systemOf []uint8, guessed int) {
	d := division{mapper: m, of: make([]uint8, m.File.Len()), ties: map[int][]int{}}
	items := slices.Concat(m.instances[decode.RoleMember:decode.RoleLink]...)
	relationships := slices.Concat(m.instances[decode.RoleLink:]...)
	d.divideByContext(projects, items)
	for _, relationship := range relationships {
		for _, item := range d.itemsOf(int(relationship)) {
			d.ties[item] = append(d.ties[item], int(relationship))
		}
	}
	d.spread(func(c *decode.Class) bool { return slices.ContainsFunc(belonging, c.Is) })
	d.spread(func(*decode.Class) bool { return true })
	for _, item := range items {
		if d.of[item] == 0 {
			d.of[item] = d.nearest(projects, int(item)).system
			if m.ClassAt(int(item)).Role <= decode.RoleElement {
				guessed++
			}
		}
	}
	for _, relationship := range relationships {
		if named := d.itemsOf(int(relationship)); len(named) > 0 {
			d.of[relationship] = d.of[named[0]]
		}
	}
	return d.of, guessed
}

func (d *division) give(item int, system uint8) {
	if d.of[item] == 0 && system != 0 {
		d.of[item], d.reached = system, append(d.reached, item)
	}
}

func (d *division) divideByContext(projects []project, items []int32) {
	contexts := map[int]uint8{} // 0 for one that projects in different units share
	for _, p := range projects {
		d.give(p.index, p.system)
		for _, context := range d.follow([]int{p.index}, "RepresentationContexts") {
			if system, isShared := contexts[context]; !isShared {
				contexts[context] = p.system
			} else if system != p.system {
				contexts[context] = 0
			}
		}
	}
	for _, item := range items {
		own := d.follow(d.follow(d.follow([]int{int(item)}, "Representation"), "Representations"), "ContextOfItems")
		for _, context := range append(own, d.follow(own, "ParentContext")...) {
			d.give(int(item), contexts[context])
		}
	}
}

// spread hands the systems on through the chosen relationships, breadth first.
func (d *division) spread(through func(*decode.Class) bool) {
	for done := 0; done < len(d.reached); { // the list grows on the way
		from := d.reached[done]
		done++
		for _, relationship := range d.ties[from] {
			if d.of[relationship] == 0 && through(d.ClassAt(relationship)) {
				d.of[relationship] = d.of[from]
				for _, item := range d.itemsOf(relationship) {
					d.give(item, d.of[from])
				}
			}
		}
	}
}

// nearest goes by instance numbers, since merging keeps those of each file together. The projects are in their order.
func (d *division) nearest(projects []project, item int) project {
	id := d.IDAt(item)
	after, _ := slices.BinarySearchFunc(projects, id, func(p project, id int64) int { return int(min(max(d.IDAt(p.index)-id, -1), 1)) })
	if after == len(projects) || after > 0 && id-d.IDAt(projects[after-1].index) <= d.IDAt(projects[after].index)-id {
		after--
	}
	return projects[after]
}

// follow returns what an attribute of the instances refers to. Only the first few count, however long a list is.
func (d *division) follow(indexes []int, attribute string) (targets []int) {
	const most = 16
	for _, index := range indexes[:min(len(indexes), most)] {
		if entity := d.ClassAt(index).Entity; entity != nil && entity.Index(attribute) >= 0 {
			targets = d.appendTargets(targets, d.File.At(index).Arg(entity.Index(attribute)))
		}
	}
	return targets
}

func (d *division) itemsOf(relationship int) (items []int) {
	for _, value := range d.File.At(relationship).Args(nil) {
		items = d.appendTargets(items, value)
	}
	return slices.DeleteFunc(items, func(index int) bool { return !d.ClassAt(index).Role.IsItem() })
}

func (d *division) appendTargets(targets []int, value step.Value) []int {
	values := []step.Value{value}
	if value.Kind() == step.List {
		values = value.AppendItems(nil)
	}
	for _, v := range values {
		if id, isReference := v.Ref(); isReference {
			if in, present := d.File.Get(id); present {
				targets = append(targets, in.Index())
			}
		}
	}
	return targets
}
