package harness

import (
	"context"
	"errors"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/loadpath/loadpath/internal/storage/localdb"
	"github.com/loadpath/loadpath/store"
)

// Server is a Neo4j that belongs to one test.
type Server struct {
	Config store.Config
	Home   string // as LOADPATH_HOME, it makes this the command's local database

	t testing.TB
}

// Private starts an empty server that goes when the test ends. A start takes seconds: share one between subtests.
// Settings are lines of neo4j.conf that replace the local database's own.
func Private(t testing.TB, settings ...string) *Server {
	t.Helper()
	s := &Server{Home: Home(t), t: t}
	if err := os.WriteFile(filepath.Join(s.Home, "neo4j.conf"), []byte(strings.Join(settings, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	s.Config = s.start()
	return s
}

// Home returns an empty folder for a local database. A server started there goes when the test ends.
func Home(t testing.TB) string {
	t.Helper()
	home := filepath.Join(t.TempDir(), "Zoë's home") // as awkward as users' own
	if err := os.Mkdir(home, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := discard(context.Background(), localdb.Options{Home: home}); err != nil {
			t.Error(err)
		}
	})
	return home
}

// Kill ends the server with no warning, as a power cut would, and returns when its port is closed.
func (s *Server) Kill() {
	s.t.Helper()
	Kill(s.t, s.Home)
}

// Kill is [Server.Kill] for a server that the command started in a [Home].
func Kill(t testing.TB, home string) {
	t.Helper()
	if err := kill(t.Context(), localdb.Options{Home: home}); err != nil {
		t.Fatalf("kill Neo4j: %v", err)
	}
}

// Restart brings a killed server back with its data, at the same address.
func (s *Server) Restart() {
	s.t.Helper()
	if config := s.start(); config != s.Config {
		s.t.Fatalf("Neo4j came back at %s, not at %s", config.URI, s.Config.URI)
	}
}

func (s *Server) start() store.Config {
	s.t.Helper()
	server, err := localdb.Start(s.t.Context(), localdb.Options{Home: s.Home, Image: image})
	if err != nil {
		s.t.Fatalf("start a private Neo4j: %v", err)
	}
	return configOf(server)
}

// discard spares a server whose data is about to be deleted the time of a clean stop.
func discard(ctx context.Context, options localdb.Options) error {
	_ = kill(ctx, options) // Stop deals with whatever is left
	_, err := localdb.Stop(ctx, options)
	return err
}

func kill(ctx context.Context, options localdb.Options) error {
	server, err := localdb.Status(ctx, options)
	switch {
	case err != nil:
		return err
	case !server.Running:
		return errors.New("it does not run")
	case server.Container != "":
		err = exec.CommandContext(ctx, "docker", "kill", server.Container).Run() //nolint:gosec // our own container
	default:
		var process *os.Process
		if process, err = os.FindProcess(server.PID); err == nil {
			err = process.Kill()
		}
	}
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	for {
		connection, err := new(net.Dialer).DialContext(ctx, "tcp", strings.TrimPrefix(server.URI, "bolt://"))
		if err != nil {
			return ctx.Err()
		}
		_ = connection.Close()
		time.Sleep(20 * time.Millisecond)
	}
}
