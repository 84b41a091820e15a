package ifc

import (
	"cmp"
	"strings"
	"time"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/topology"
)

func (m *mapper) ownerHistory(e *decode.Entity) topology.Attributes {
	if index, ok := e.Get("OwnerHistory").Target(); ok {
		return m.cached(index, putOwnerHistory)
	}
	return nil
}

func putOwnerHistory(e *decode.Entity, values topology.Attributes) {
	owner, application := e.Ref("OwningUser"), e.Ref("OwningApplication")
	putText(values, "owner", personName(owner.Ref("ThePerson")))
	putText(values, "ownerOrganization", owner.Ref("TheOrganization").Get("Name").Text())
	putText(values, "application", application.Get("ApplicationFullName").Text())
	putText(values, "applicationVersion", application.Get("Version").Text())
	putText(values, "changeAction", e.Get("ChangeAction").Enum())
	putText(values, "createdAt", timestamp(e.Get("CreationDate")))
	putText(values, "modifiedAt", timestamp(e.Get("LastModifiedDate")))
	putText(values, "modifiedBy", personName(e.Ref("LastModifyingUser").Ref("ThePerson")))
	putText(values, "modifiedWith", e.Ref("LastModifyingApplication").Get("ApplicationFullName").Text())
}

func personName(e *decode.Entity) string {
	name := strings.TrimSpace(e.Get("GivenName").Text() + " " + e.Get("FamilyName").Text())
	return cmp.Or(name, e.Either("Identification", "Id").Text())
}

// lastSecond is the end of the year 9999, the last that ISO 8601 writes in four digits.
const lastSecond = 253402300799

// timestamp returns a time as ISO 8601 in UTC. Exporters write zero or less for a time that they do not know.
func timestamp(f decode.Field) string {
	seconds, ok := f.Number()
	if !ok || seconds <= 0 || !f.Expect(seconds <= lastSecond, "a time in seconds since 1970") {
		return ""
	}
	return time.Unix(int64(seconds), 0).UTC().Format(time.RFC3339)
}
