package localdb

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

func TestStaleRecordsAreNoServer(t *testing.T) {
	for name, text := range map[string]string{
		"reused pid":               fmt.Sprintf(`{"port": 21000, "pid": %d}`, os.Getpid()), // a signal would end the test
		"pid of nothing":           `{"port": 21000, "pid": 2147483000}`,
		"pid of a whole group":     `{"port": 21000, "pid": -1}`,
		"another home's container": `{"port": 21000, "container": "loadpath-0123456789ab"}`,
		"cut short":                `{"port": 21`,
	} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t)
			write(t, h.recordFile(), text)
			for _, ask := range []func(context.Context, Options) (Server, error){Status, Stop} {
				if server, err := ask(t.Context(), Options{Home: string(h)}); err != nil || server != h.stopped() {
					t.Errorf("got %+v, %v", server, err)
				}
			}
		})
	}
}

func TestAskingAfterAHomeDoesNotMakeIt(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "absent")
	for _, ask := range []func(context.Context, Options) (Server, error){Status, Stop} {
		if server, err := ask(t.Context(), Options{Home: dir}); err != nil || server.Running {
			t.Errorf("got %+v, %v", server, err)
		}
	}
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the home was made: %v", err)
	}
}

func TestWaitingForAnotherCommandCanBeInterrupted(t *testing.T) {
	h := newHome(t)
	unlock, err := tool.Lock(t.Context(), h.lockFile(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer unlock()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if _, err := Start(ctx, Options{Home: string(h)}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got the error %v", err)
	}
}
