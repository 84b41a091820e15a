package ifc

import (
	"cmp"
	"strings"
	"time"

	"github.com/loadpath/loadpath/internal/topology"
)

func (m *mapper) ownerHistory(e *entity) topology.Attributes {
	if index, ok := e.get("OwnerHistory").target(); ok {
		return m.cached(index, putOwnerHistory)
	}
	return nil
}

func putOwnerHistory(e *entity, values topology.Attributes) {
	owner, application := e.ref("OwningUser"), e.ref("OwningApplication")
	putText(values, "owner", personName(owner.ref("ThePerson")))
	putText(values, "ownerOrganization", owner.ref("TheOrganization").get("Name").text())
	putText(values, "application", application.get("ApplicationFullName").text())
	putText(values, "applicationVersion", application.get("Version").text())
	putText(values, "changeAction", e.get("ChangeAction").enum())
	putText(values, "createdAt", timestamp(e.get("CreationDate")))
	putText(values, "modifiedAt", timestamp(e.get("LastModifiedDate")))
	putText(values, "modifiedBy", personName(e.ref("LastModifyingUser").ref("ThePerson")))
	putText(values, "modifiedWith", e.ref("LastModifyingApplication").get("ApplicationFullName").text())
}

func personName(e *entity) string {
	name := strings.TrimSpace(e.get("GivenName").text() + " " + e.get("FamilyName").text())
	return cmp.Or(name, e.either("Identification", "Id").text())
}

// lastSecond is the end of the year 9999, the last that ISO 8601 writes in four digits.
const lastSecond = 253402300799

// timestamp returns a time as ISO 8601 in UTC. Exporters write zero or less for a time that they do not know.
func timestamp(f field) string {
	seconds, ok := f.number()
	if !ok || seconds <= 0 || !f.expect(seconds <= lastSecond, "a time in seconds since 1970") {
		return ""
	}
	return time.Unix(int64(seconds), 0).UTC().Format(time.RFC3339)
}
