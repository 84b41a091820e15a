package txlog

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// These logs are built by hand. integration/recovery_linux_test.go has Neo4j write one, and read it after mending.

func header(lastID uint64) []byte {
	h := make([]byte, headerSize)
	h[0] = format
	binary.BigEndian.PutUint64(h[lastIDAt:], lastID)
	return h
}

func sealed(data []byte) []byte {
	return binary.LittleEndian.AppendUint32(data, crc32.Checksum(data, castagnoli))
}

func transaction(id uint64) []byte {
	data := slices.Concat([]byte{20, 1}, bytes.Repeat([]byte{20, 3, byte(id)}, 40), []byte{20, commitType})
	return sealed(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(data, id), 1_800_000_000_000))
}

func checkpoint(version, offset uint64) []byte {
	data := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64([]byte{20, 9}, version), offset)
	return sealed(append(data, make([]byte, checkpointSize-checksumSize-len(data))...))
}

func folder(t *testing.T, files map[string][]byte) string {
	t.Helper()
	dir := t.TempDir()
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// wantMend requires that the file ends up as want, and that nothing of it is thrown away.
func wantMend(t *testing.T, name string, data, want []byte) {
	t.Helper()
	dir, keep := folder(t, map[string][]byte{name: data}), t.TempDir()
	mended, err := Mend(dir, keep)
	got, _ := os.ReadFile(filepath.Join(dir, name))
	if err != nil || mended != (len(want) < len(data)) || !bytes.Equal(got, want) {
		t.Fatalf("of %d bytes %d are left, want %d; mended is %t, and the error %v", len(data), len(got), len(want), mended, err)
	}
	var kept []byte
	if paths, _ := filepath.Glob(filepath.Join(keep, "*")); len(paths) == 1 {
		kept, _ = os.ReadFile(paths[0])
	}
	if !bytes.Equal(kept, data[len(want):]) {
		t.Fatalf("%d bytes were set aside, want %d", len(kept), len(data)-len(want))
	}
}

func TestAWriteThatFailedAtAnyByteAndWasRepeatedIsCutOff(t *testing.T) {
	before, eight, nine := slices.Concat(header(5), transaction(6), transaction(7)), transaction(8), transaction(9)
	buffer := slices.Concat(eight, nine)
	for written := 1; written < len(buffer); written++ {
		want := before
		if written >= len(eight) {
			want = slices.Concat(before, eight)
		}
		wantMend(t, logPrefix+"3", slices.Concat(before, buffer[:written], buffer[:written]), want)
	}
}

func TestSoundLogsAndDamageWithinALogAreLeftAlone(t *testing.T) {
	log := slices.Concat(header(1), transaction(2), transaction(3), transaction(4))
	wantMend(t, logPrefix+"0", log, log)
	for at := headerSize; at < len(log)-len(transaction(4)); at++ {
		damaged := slices.Clone(log)
		damaged[at] ^= 0x40
		wantMend(t, logPrefix+"0", damaged, damaged)
	}
	otherFormat := slices.Concat([]byte{format + 1}, log[1:], []byte("half"))
	wantMend(t, logPrefix+"0", otherFormat, otherFormat)
}

func TestHalfACheckpointIsCutOff(t *testing.T) {
	before, next := slices.Concat(header(0), checkpoint(0, 500)), checkpoint(0, 900)
	wantMend(t, checkpointPrefix+"0", slices.Concat(before, next[:200], next[:200]), before)
	damaged := slices.Concat(header(0), make([]byte, checkpointSize), next)
	wantMend(t, checkpointPrefix+"0", damaged, damaged)
}

func TestANewLogWithNoHeaderIsRemoved(t *testing.T) {
	dir := folder(t, map[string][]byte{logPrefix + "9": header(1), logPrefix + "10": nil, checkpointPrefix + "0": nil})
	mended, err := Mend(dir, t.TempDir())
	left, _ := filepath.Glob(filepath.Join(dir, "*"))
	if want := []string{filepath.Join(dir, checkpointPrefix+"0"), filepath.Join(dir, logPrefix+"9")}; err != nil || !mended || !slices.Equal(left, want) {
		t.Errorf("got %t, %v, and the files %q", mended, err, left)
	}
}

func TestUnappliedCountsFromTheLastCheckpoint(t *testing.T) {
	dir := folder(t, map[string][]byte{
		checkpointPrefix + "0": slices.Concat(header(0), checkpoint(0, 200), checkpoint(1, 300)),
		checkpointPrefix + "1": header(0),
		logPrefix + "0":        make([]byte, 1000), logPrefix + "1": make([]byte, 1000), logPrefix + "2": make([]byte, 50),
	})
	if got := Unapplied(dir); got != 750 {
		t.Errorf("got %d, want 750", got)
	}
}
