package localdb

import (
	"errors"
	"os"
	"strings"
	"testing"
)

func TestMemoryFitsTheMachine(t *testing.T) {
	for _, test := range []struct {
		name    string
		options Options
		machine uint64
		want    memory
		wantErr string
	}{
		{name: "small container", machine: gib, want: memory{512 * mib, 128 * mib}},
		{name: "laptop", machine: 8 * gib, want: memory{2 * gib, gib}},
		{name: "large server", machine: 256 * gib, want: memory{4 * gib, 4 * gib}},
		{name: "chosen", options: Options{Heap: "1.5G", PageCache: "300 MiB"}, machine: 8 * gib, want: memory{1536 * mib, 300 * mib}},
		{name: "too large", options: Options{Heap: "8g"}, machine: 8 * gib, wantErr: "a heap of 8192m and a page cache of 1024m do not fit into this machine's 8192m"},
		{name: "too small", options: Options{Heap: "4m"}, machine: 8 * gib, wantErr: "heap 4m is less than the 256m that Neo4j needs"},
		{name: "no unit", options: Options{PageCache: "512"}, machine: 8 * gib, wantErr: `page cache "512" is not a size such as 512m or 4g`},
		{name: "decimal comma", options: Options{Heap: "1,5g"}, machine: 64 * gib, wantErr: `heap "1,5g" is not a size such as 512m or 4g`},
	} {
		t.Run(test.name, func(t *testing.T) {
			got, err := chooseMemory(test.options, test.machine)
			if test.wantErr != "" {
				if !errors.Is(err, ErrSetting) || !strings.HasSuffix(err.Error(), test.wantErr) {
					t.Fatalf("got the error %v, want %q", err, test.wantErr)
				}
			} else if err != nil || got != test.want {
				t.Fatalf("got %v, %v; want %v", got, err, test.want)
			}
		})
	}
}

func TestOwnSettingsReplaceOursButForTheAddress(t *testing.T) {
	h := newHome(t)
	write(t, h.settingsFile(), "\ufeff# mine\r\ndb.transaction.timeout = 10m\r\n\r\nserver.bolt.listen_address=0.0.0.0:7687\r\n")
	s, err := h.readSettings(memory{gib, gib})
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{"db.transaction.timeout=10m", "server.bolt.listen_address=127.0.0.1:21000", "dbms.usage_report.enabled=false"} {
		if file := string(s.file(loopback(21000), 21000)); !strings.Contains(file, "\n"+line+"\n") {
			t.Errorf("%s is not in:\n%s", line, file)
		}
	}
	if got := s.environment()["NEO4J_db_tx__log_rotation_retention__policy"]; got != "keep_none" {
		t.Errorf("a container gets the retention policy %q", got)
	}

	write(t, h.settingsFile(), "# mine\ndb.transaction.timeout 10m\n")
	if _, err := h.readSettings(memory{}); !errors.Is(err, ErrSetting) || !strings.HasSuffix(err.Error(), "neo4j.conf:2 is not KEY=VALUE") {
		t.Errorf("got the error %v", err)
	}
}

func newHome(t *testing.T) home {
	t.Helper()
	h := home(t.TempDir())
	if err := h.create(); err != nil {
		t.Fatal(err)
	}
	return h
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}
