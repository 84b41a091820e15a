package disk

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

func TestFreeTellsOfAFolderThatIsYetToBeMade(t *testing.T) {
	if free, known := Free(filepath.Join(t.TempDir(), "not", "yet")); !known || free == 0 {
		t.Errorf("got %d, %t", free, known)
	}
}

// Only Windows minds an open file. `make test-wine` runs this there.
func TestReplacingAnOpenFile(t *testing.T) {
	old, fresh := filepath.Join(t.TempDir(), "report.csv"), filepath.Join(t.TempDir(), "new")
	if err := errors.Join(os.WriteFile(old, []byte("old"), 0o600), os.WriteFile(fresh, []byte("new"), 0o600)); err != nil {
		t.Fatal(err)
	}
	reader, err := os.Open(old)
	if err != nil {
		t.Fatal(err)
	}
	if err := CheckReplace(old); errors.Is(err, ErrInUse) != (runtime.GOOS == "windows") {
		t.Errorf("the check gave %v", err)
	}
	time.AfterFunc(20*time.Millisecond, func() { _ = reader.Close() })
	if err := errors.Join(Replace(fresh, old), CheckReplace(old), CheckReplace(fresh)); err != nil {
		t.Fatal(err)
	}
	if text, err := ReadFile(old); string(text) != "new" {
		t.Errorf("got %q, %v", text, err)
	}
}
