package localdb

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"

	"github.com/loadpath/loadpath/internal/disk"
	"github.com/loadpath/loadpath/internal/storage/localdb/jvm"
)

// DefaultHome returns the loadpath folder in the user's data directory, or "" if the user has none.
func DefaultHome() string {
	if dir := os.Getenv("LOCALAPPDATA"); runtime.GOOS == "windows" && dir != "" {
		return filepath.Join(dir, "loadpath")
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "loadpath")
	}
	dir, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	if runtime.GOOS == "darwin" {
		return filepath.Join(dir, "Library", "Application Support", "loadpath")
	}
	return filepath.Join(dir, ".local", "share", "loadpath")
}

// home is the folder of one server, without symbolic links so that one folder has one name.
type home string

func (h home) lockFile() string     { return filepath.Join(string(h), "server.lock") }
func (h home) recordFile() string   { return filepath.Join(string(h), "server.json") }
func (h home) passwordFile() string { return filepath.Join(string(h), "password") }
func (h home) settingsFile() string { return filepath.Join(string(h), "neo4j.conf") }
func (h home) logFile() string      { return h.neo4j("logs", "console.log") }

// wantedFile exists from a start until the user stops the server. A file, since removing one needs no room.
func (h home) wantedFile() string { return filepath.Join(string(h), "server.wanted") }

func (h home) neo4j(parts ...string) string {
	return filepath.Join(string(h), "neo4j", filepath.Join(parts...))
}

func findHome(dir string) (home, error) {
	if dir == "" {
		dir = DefaultHome()
	}
	if dir == "" {
		return "", errors.New("there is no home directory for the local database: set LOADPATH_HOME")
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", fmt.Errorf("find the local database: %w", err)
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	return home(dir), nil
}

func (h *home) create() error {
	for _, name := range []string{"conf", "data", "logs"} {
		if err := os.MkdirAll(h.neo4j(name), 0o700); err != nil {
			return fmt.Errorf("create the local database (LOADPATH_HOME chooses another place): %w", err)
		}
	}
	if resolved, err := findHome(string(*h)); err == nil { // links can be resolved only now that it exists
		*h = resolved
	}
	return nil
}

// record is the server that was last started in a home. It outlives the server, so that the next gets the same port.
type record struct {
	Port      int    `json:"port"`
	PID       int32  `json:"pid,omitempty"`
	Container string `json:"container,omitempty"`
	Memory    memory `json:"memory"`

	Java jvm.Runtime `json:"java,omitzero"`
}

func (r record) uri() string { return "bolt://" + loopback(r.Port) }

func loopback(port int) string { return "127.0.0.1:" + strconv.Itoa(port) }

func (r record) alive(ctx context.Context, h home) bool {
	if r.Container != "" {
		return r.Container == h.containerName() && containerRuns(ctx, r.Container)
	}
	return serves(ctx, r.PID, h)
}

// readRecord takes a missing or damaged record for none.
func (h home) readRecord() record {
	var r record
	data, err := disk.ReadFile(h.recordFile())
	if err != nil || json.Unmarshal(data, &r) != nil {
		return record{}
	}
	return r
}

func (h home) writeRecord(r record) error {
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return writeWhole(h.recordFile(), data)
}

// writeWhole replaces a private file so that no reader, and no crash, sees half of it. The caller holds the lock.
func writeWhole(path string, data []byte) error {
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		err = disk.Replace(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}
