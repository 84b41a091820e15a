package ifc

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/topology"
)

// identify reads the identity of an item or relationship that is stored. Call it once for each.
func (m *mapper) identify(e *decode.Entity) topology.Identity {
	globalID, name := e.Get("GlobalId"), e.Get("Name")
	identity := topology.Identity{
		ID: m.File.At(e.Index).ID(), Class: e.Class.Name, GlobalID: decode.Shorten(globalID.Text(), decode.MaxName), Name: name.Text(),
	}
	if len(identity.Name) > decode.MaxName {
		identity.Name = decode.Shorten(identity.Name, decode.MaxName)
		name.Malformed("is longer than %d bytes, and was cut short", decode.MaxName)
	}
	if !decode.IsGlobalID(identity.GlobalID) {
		if _, isText := globalID.Value.Text(); isText {
			m.Report(decode.CodeInvalidID, e.Index, "", "has the GlobalId '%s', which is not 22 characters of the IFC alphabet "+
				"starting with 0 to 3. Other programs may not find it again. Give it a new one.", decode.Shorten(identity.GlobalID, decode.MaxQuoted))
		}
	}
	if identity.GlobalID != "" {
		m.globalIDs = append(m.globalIDs, maphash.String(m.seed, identity.GlobalID)<<32|uint64(e.Index))
	}
	return identity
}

// checkGlobalIDs finds repeats by sorting hashes, which takes a fraction of the memory of a map.
func (m *mapper) checkGlobalIDs() {
	slices.Sort(m.globalIDs)
	for rest := m.globalIDs; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n]>>32 == rest[0]>>32 {
			n++
		}
		if n > 1 {
			m.reportRepeats(rest[:n])
		}
		rest = rest[n:]
	}
}

func (m *mapper) reportRepeats(sameHash []uint64) {
	holders := map[string][]int{}
	for _, entry := range sameHash {
		index := int(entry & (1<<32 - 1))
		globalID := m.IdentityAt(index).GlobalID
		holders[globalID] = append(holders[globalID], index)
	}
	for globalID, indexes := range holders {
		if len(indexes) > 1 {
			slices.SortFunc(indexes, func(a, b int) int { return cmp.Compare(m.IDAt(a), m.IDAt(b)) })
			m.Add(decode.CodeDuplicateID, indexes[1], fmt.Sprintf("%s share the GlobalId %s, so other programs cannot tell them apart. "+
				"Give all but one a new GlobalId.", m.NamesAt(indexes), decode.Shorten(globalID, decode.MaxQuoted)), indexes...)
		}
	}
}
