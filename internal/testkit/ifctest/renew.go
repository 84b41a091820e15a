package ifctest

import "regexp"

var firstGlobalID = regexp.MustCompile(`\(\s*'[0-3][0-9A-Za-z_$]{21}'`)

// RenewGlobalIDs replaces each valid GlobalId, as some exporters do at every export. Those that repeat still do.
func RenewGlobalIDs(data []byte) []byte {
	return firstGlobalID.ReplaceAllFunc(data, func(old []byte) []byte {
		const quotedLength = 24
		return []byte("('" + globalID(string(old[len(old)-quotedLength:])) + "'")
	})
}
