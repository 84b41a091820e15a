package ifcedit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/rewrite/patch"
	"github.com/loadpath/loadpath/internal/topology"
)

// provenance lets an engineer find, in any viewer, what did not come from the exporter.
const provenance = "'Added by loadpath repair'"

// addRoot writes an object or relationship. Its GlobalId follows from its class and content, which must not depend on
// the numbers of the file's records. It belongs to the owner of the item that it is made for.
func (e *editor) addRoot(class, content string, madeFor int64, v values) topology.Identity {
	globalID := e.newGlobalID(class + " " + content)
	v["GlobalId"], v["OwnerHistory"], v["Description"] = "'"+globalID+"'", e.ownerHistory(madeFor), provenance
	return topology.Identity{ID: e.add(class, v), GlobalID: globalID, Class: class}
}

// globalIDSpace must never change, so that each release gives the same file.
var globalIDSpace = uuid.MustParse("c1d7a0b2-6e85-4f0a-8d43-2b9f5e7c1a64")

func (e *editor) newGlobalID(content string) string {
	id := uuid.NewSHA1(globalIDSpace, []byte(content))
	// Items that share a GlobalId give the same content, and counting them keeps the work in step with their number.
	if repeats := e.repeats[id]; repeats > 0 {
		e.repeats[id]++
		id = uuid.NewSHA1(id, fmt.Append(nil, repeats))
	} else {
		e.repeats[id] = 1
	}
	for {
		if text := compress(id); !e.globalIDs[text] {
			return text
		}
		id = uuid.NewSHA1(id, nil)
	}
}

// compress writes 128 bits as 22 digits of IFC's base 64, of which the first holds two.
func compress(id uuid.UUID) string {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	text := append(make([]byte, 0, 22), digits[id[0]>>6], digits[id[0]&63])
	for three := range slices.Chunk(id[1:], 3) {
		bits := uint32(three[0])<<16 | uint32(three[1])<<8 | uint32(three[2])
		text = append(text, digits[bits>>18], digits[bits>>12&63], digits[bits>>6&63], digits[bits&63])
	}
	return string(text)
}

// globalIDsOf returns those that an earlier repair may have given.
func globalIDsOf(m *topology.Model) map[string]bool {
	ids := make(map[string]bool, len(m.Connections)+len(m.Links)+len(m.Joints))
	for i := range m.Connections {
		ids[m.Connections[i].GlobalID] = true
	}
	for i := range m.Links {
		ids[m.Links[i].GlobalID] = true
	}
	for i := range m.Joints {
		ids[m.Joints[i].GlobalID] = true
	}
	for i := range m.Relations {
		if identity := m.Relations[i].Identity; identity != nil {
			ids[identity.GlobalID] = true
		}
	}
	return ids
}

// ownerHistory returns that of an item. IFC2X3 requires one, so there it falls back on the file's first, or a new one.
func (e *editor) ownerHistory(item int64) string {
	const position = 1 // in every object of every release
	if id, ok := e.instance(item).Arg(position).Ref(); ok {
		if history, ok := e.file.Get(id); ok && history.TypeName() == "IFCOWNERHISTORY" {
			return patch.Ref(id)
		}
	}
	if e.schema.Version != schema.IFC2X3 {
		return "$"
	}
	if e.history == "" {
		e.history = e.first("IfcOwnerHistory")
	}
	if e.history == "" {
		e.history = e.addOwnerHistory()
	}
	return e.history
}

// addOwnerHistory gives no time, which would make each run's output another.
func (e *editor) addOwnerHistory() string {
	const name = "'loadpath repair'"
	organization := e.addRef("IfcOrganization", values{"Name": name})
	user := e.addRef("IfcPersonAndOrganization", values{"ThePerson": e.addRef("IfcPerson", values{"FamilyName": name}), "TheOrganization": organization})
	application := e.addRef("IfcApplication", values{
		"ApplicationDeveloper": organization, "Version": "''", "ApplicationFullName": e.applicationName(name), "ApplicationIdentifier": name,
	})
	return e.addRef("IfcOwnerHistory", values{"OwningUser": user, "OwningApplication": application, "ChangeAction": ".ADDED.", "CreationDate": "0"})
}

// applicationName keeps the exporter's name, by which readers know its quirks.
func (e *editor) applicationName(fallback string) string {
	exporter := e.plan.Original.Application
	if exporter == "" || strings.ContainsFunc(exporter, func(r rune) bool { return r < ' ' || r > '~' || r == '\\' }) {
		return fallback
	}
	return "'" + strings.ReplaceAll(exporter, "'", "''") + "'"
}
