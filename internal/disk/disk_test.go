package disk

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

// tempDir does not fail where it cannot be removed, as under Wine 8.0.
func tempDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "loadpath-") //nolint:usetesting // see above
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

func TestFreeTellsOfAFolderThatIsYetToBeMade(t *testing.T) {
	if free, known := Free(filepath.Join(tempDir(t), "not", "yet")); !known || free == 0 {
		t.Errorf("got %d, %t", free, known)
	}
}

// Only Windows minds an open file. `make test-wine` runs this there.
func TestReplacingAnOpenFile(t *testing.T) {
	old, fresh := filepath.Join(tempDir(t), "report.csv"), filepath.Join(tempDir(t), "new")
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
