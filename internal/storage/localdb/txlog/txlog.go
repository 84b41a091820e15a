// Package txlog reads as much of Neo4j 5.26's transaction logs as it takes to get over a full disk.
//
// A write that fails halfway leaves half a transaction, which Neo4j would pass over. But when it is then stopped,
// it writes the same bytes once more, and can no longer read its log. Its own remedy,
// fail_on_corrupted_log_files=false, drops everything after any error of the replay, also after a disk that is
// still full. [Mend] drops only what was never committed.
package txlog

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A file is a header followed by entries, each of which starts with a version byte and a type byte. A transaction is
// a start entry, commands and a commit entry. That ends in a CRC-32C of the whole transaction, as a checkpoint does.
const (
	logPrefix        = "neostore.transaction.db."
	checkpointPrefix = "checkpoint."

	format     = 9 // the header's first byte
	headerSize = 128
	lastIDAt   = 8 // in the header: the last transaction of the file before, big-endian

	commitType     = 5
	commitSize     = 22 // version, type, id, time, checksum
	checkpointSize = 232
	checksumSize   = 4
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

type file struct {
	path    string
	version uint64
}

// files returns the numbered files of one kind, oldest first.
func files(dir, prefix string) (found []file) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if number, ok := strings.CutPrefix(entry.Name(), prefix); ok {
			if version, err := strconv.ParseUint(number, 10, 64); err == nil {
				found = append(found, file{filepath.Join(dir, entry.Name()), version})
			}
		}
	}
	slices.SortFunc(found, func(a, b file) int { return cmp.Compare(a.version, b.version) })
	return found
}

// sound reports whether data ends in its own checksum.
func sound(data []byte) bool {
	body := len(data) - checksumSize
	return crc32.Checksum(data[:body], castagnoli) == binary.LittleEndian.Uint32(data[body:])
}

// wholeTransactions returns where the last sound transaction of a log ends. Torn is false if a later one follows
// what is unsound: that is damage within the log, and not a write that was cut short.
func wholeTransactions(log []byte) (end int, torn bool) {
	commitOf := func(version byte, id uint64) []byte {
		return binary.LittleEndian.AppendUint64([]byte{version, commitType}, id)
	}
	end = headerSize
	for id := binary.BigEndian.Uint64(log[lastIDAt:]) + 1; end < len(log); id++ {
		rest := log[end:]
		at := bytes.Index(rest, commitOf(rest[0], id))
		if at < 0 || at+commitSize > len(rest) || !sound(rest[:at+commitSize]) {
			return end, !holdsCommitAfter(rest, id)
		}
		end += at + commitSize
	}
	return end, false
}

// holdsCommitAfter looks for the commit entry of any later transaction, since damage may have taken several.
func holdsCommitAfter(log []byte, id uint64) bool {
	const farthest = 1 << 20
	for at := 0; at+commitSize <= len(log); at++ {
		if log[at+1] == commitType && plausibleTime(log[at+10:]) {
			if found := binary.LittleEndian.Uint64(log[at+2:]); found > id && found < id+farthest {
				return true
			}
		}
	}
	return false
}

// plausibleTime tells a commit entry from other bytes: it has milliseconds since 1970, from 2004 to 2248.
func plausibleTime(entry []byte) bool {
	milliseconds := binary.LittleEndian.Uint64(entry)
	return milliseconds >= 1<<40 && milliseconds < 1<<43
}

// wholeCheckpoints returns where the last sound checkpoint of a file ends.
func wholeCheckpoints(log []byte) (end int, torn bool) {
	end = headerSize
	for end+checkpointSize <= len(log) && sound(log[end:end+checkpointSize]) {
		end += checkpointSize
	}
	// A write that is repeated leaves less than two checkpoints.
	return end, end < len(log) && len(log)-end < 2*checkpointSize
}

// Unapplied returns the bytes of log since the last checkpoint. What they say may not be in the store's files yet.
func Unapplied(dir string) (size uint64) {
	var version, offset uint64
	for _, f := range slices.Backward(files(dir, checkpointPrefix)) {
		log, _ := os.ReadFile(f.path)
		if len(log) < headerSize {
			continue
		}
		if end, _ := wholeCheckpoints(log); end > headerSize {
			last := log[end-checkpointSize:]
			version, offset = binary.LittleEndian.Uint64(last[2:]), binary.LittleEndian.Uint64(last[10:])
			break
		}
	}
	for _, f := range files(dir, logPrefix) {
		if info, err := os.Stat(f.path); err == nil && f.version >= version {
			size += uint64(info.Size())
		}
	}
	return size - min(size, offset)
}
