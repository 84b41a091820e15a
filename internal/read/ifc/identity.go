package ifc

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/loadpath/loadpath/internal/topology"
)

// maxName, in bytes, keeps names and GlobalIds within what a database index holds. IFC allows 255 characters.
const maxName = 2048

func isGlobalID(text string) bool {
	if len(text) != 22 || text[0] < '0' || text[0] > '3' {
		return false
	}
	sound := true
	for i := range len(text) {
		sound = sound && globalIDAlphabet[text[i]]
	}
	return sound
}

var globalIDAlphabet = func() (alphabet [256]bool) {
	for _, c := range []byte("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$") {
		alphabet[c] = true
	}
	return alphabet
}()

// identify reads the identity of an item or relationship that is stored. Call it once for each.
func (m *mapper) identify(e *entity) topology.Identity {
	globalID, name := e.get("GlobalId"), e.get("Name")
	identity := topology.Identity{
		ID: m.file.At(e.index).ID(), Class: e.class.name, GlobalID: shorten(globalID.text(), maxName), Name: name.text(),
	}
	if len(identity.Name) > maxName {
		identity.Name = shorten(identity.Name, maxName)
		name.malformed("is longer than %d bytes, and was cut short", maxName)
	}
	if !isGlobalID(identity.GlobalID) {
		if _, isText := globalID.value.Text(); isText {
			m.report(codeInvalidID, e.index, "", "has the GlobalId '%s', which is not 22 characters of the IFC alphabet "+
				"starting with 0 to 3. Other programs may not find it again. Give it a new one.", shorten(identity.GlobalID, maxQuoted))
		}
	}
	if identity.GlobalID != "" {
		m.globalIDs = append(m.globalIDs, maphash.String(m.seed, identity.GlobalID)<<32|uint64(e.index))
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
		globalID := m.identityAt(index).GlobalID
		holders[globalID] = append(holders[globalID], index)
	}
	for globalID, indexes := range holders {
		if len(indexes) > 1 {
			slices.SortFunc(indexes, func(a, b int) int { return cmp.Compare(m.idAt(a), m.idAt(b)) })
			m.add(codeDuplicateID, indexes[1], fmt.Sprintf("%s share the GlobalId %s, so other programs cannot tell them apart. "+
				"Give all but one a new GlobalId.", m.namesAt(indexes), shorten(globalID, maxQuoted)), indexes...)
		}
	}
}
