package localdb

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

const (
	// Version is the release of Neo4j that is run.
	Version = "5.26.30"
	// DefaultImage is run where there is no Java or no Maven.
	DefaultImage = "neo4j:" + Version + "-community"

	user = "neo4j"
)

// ErrSetting is a value in [Options] that cannot be used.
var ErrSetting = errors.New("bad setting")

// Options says which server is meant and how to start it. The zero value is the user's own.
type Options struct {
	Home      string // holds the data; [DefaultHome] if empty
	Cache     string // holds Neo4j's jars; in the user's cache directory if empty
	Image     string // [DefaultImage] if empty
	Heap      string // such as "2g"; fitted to the machine if empty
	PageCache string // likewise

	Progress func(message string) // told of each step that takes time; may be nil
}

func (o Options) report(format string, args ...any) {
	if o.Progress != nil {
		o.Progress(fmt.Sprintf(format, args...))
	}
}

// Server says how to reach the local Neo4j. URI and Password are empty unless it runs.
type Server struct {
	Running      bool
	URI          string
	User         string
	Password     string
	PasswordFile string

	Home      string
	PID       int    // when it runs on Java
	Container string // when it runs in Docker
}

// Start returns a server that answers queries, starting one unless it runs already.
// Any number of processes may call it at once.
func Start(ctx context.Context, options Options) (Server, error) {
	m, err := chooseMemory(options, machineMemory(ctx))
	if err != nil {
		return Server{}, err
	}
	h, err := createHome(options.Home)
	if err != nil {
		return Server{}, err
	}
	unlock, err := lock(ctx, h.lockFile(), options)
	if err != nil {
		return Server{}, err
	}
	defer unlock()

	last := h.readRecord()
	if server, err := h.describe(ctx, last); err == nil && server.Running {
		// It may still be starting for a command that was interrupted, or be on its way down.
		err := awaitAnswer(ctx, h, last, server.Password, options)
		if err == nil {
			if options.Heap != "" && m.Heap != last.Memory.Heap || options.PageCache != "" && m.PageCache != last.Memory.PageCache {
				options.report("Neo4j already runs with other memory settings: the new ones apply after `loadpath db stop`")
			}
			return server, nil
		}
		if !errors.Is(err, errExited) {
			return Server{}, err
		}
	}
	started, err := launch(ctx, h, last, m, options)
	if err != nil {
		return Server{}, err
	}
	return h.describe(ctx, started)
}

// Stop ends the server, if one runs, and waits until it has gone. The data stays.
func Stop(ctx context.Context, options Options) (Server, error) {
	h, err := findHome(options.Home)
	if err != nil {
		return Server{}, err
	}
	if _, err := os.Stat(string(h)); errors.Is(err, fs.ErrNotExist) {
		// A home that was deleted may have left its server behind.
		return h.stopped(), stopAll(ctx, h, record{})
	}
	unlock, err := lock(ctx, h.lockFile(), options)
	if err != nil {
		return Server{}, err
	}
	defer unlock()
	return h.stopped(), stopAll(ctx, h, h.readRecord())
}

// Status tells whether the server runs. It changes nothing and waits for nothing.
func Status(ctx context.Context, options Options) (Server, error) {
	h, err := findHome(options.Home)
	if err != nil {
		return Server{}, err
	}
	return h.describe(ctx, h.readRecord())
}

func (h home) stopped() Server {
	return Server{User: user, PasswordFile: h.passwordFile(), Home: string(h)}
}

func (h home) describe(ctx context.Context, r record) (Server, error) {
	server := h.stopped()
	if !r.alive(ctx, h) {
		return server, ctx.Err()
	}
	password, err := h.readPassword()
	if err != nil {
		return Server{}, err
	}
	server.Running, server.URI, server.Password = true, r.uri(), password
	server.PID, server.Container = int(r.PID), r.Container
	return server, nil
}

func stopAll(ctx context.Context, h home, r record) error {
	// Docker can be slow to answer, so it is not asked where the last server is known to have been a process.
	if r.PID == 0 {
		if err := stopContainer(ctx, h.containerName()); err != nil {
			return err
		}
	}
	return stopProcesses(ctx, h, r.PID)
}
