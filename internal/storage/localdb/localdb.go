package localdb

import (
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/shirou/gopsutil/v4/process"

	"github.com/loadpath/loadpath/internal/storage/localdb/jvm"
	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

const (
	// Version is the release of Neo4j that is run.
	Version = jvm.Neo4jVersion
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

	Progress tool.Progress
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
	return start(ctx, options, func(home) error { return nil })
}

// start asks allowed whether to go on: before it touches anything, and again under the lock.
func start(ctx context.Context, options Options, allowed func(home) error) (server Server, err error) {
	m, err := chooseMemory(options, machineMemory(ctx))
	if err != nil {
		return Server{}, err
	}
	h, err := findHome(options.Home)
	if err != nil {
		return Server{}, err
	}
	if err := allowed(h); err != nil {
		return Server{}, err
	}
	defer func() { err = h.blameDisk(err) }()
	if err := h.create(); err != nil {
		return Server{}, err
	}
	unlock, err := tool.Lock(ctx, h.lockFile(), options.Progress)
	if err != nil {
		return Server{}, err
	}
	defer unlock()
	if err := allowed(h); err != nil {
		return Server{}, err
	}
	h.settleReserve()
	_ = os.WriteFile(h.wantedFile(), nil, 0o600) // without it the server still runs, and is only not revived

	last := h.readRecord()
	if server, err := attach(ctx, h, last, options); err != nil || server.Running {
		if err == nil && (options.Heap != "" && m.Heap != last.Memory.Heap || options.PageCache != "" && m.PageCache != last.Memory.PageCache) {
			options.Progress.Report("Neo4j already runs with other memory settings: the new ones apply after `loadpath db stop`")
		}
		return server, err
	}
	started, err := launchMending(ctx, h, last, m, options)
	if err != nil {
		return Server{}, err
	}
	return h.describe(ctx, started)
}

// attach returns the server of the record if it answers, and one that is not running if another must be launched.
func attach(ctx context.Context, h home, r record, options Options) (Server, error) {
	server, _ := h.describe(ctx, r) // a lost password is made anew by a launch
	if !server.Running {
		return Server{}, ctx.Err()
	}
	// It may still be starting for a command that was interrupted, or be on its way down.
	switch err := awaitAnswer(ctx, h, r, server.Password, options); {
	case errors.Is(err, errExited), errors.Is(err, errOffline):
		return Server{}, nil
	case err != nil:
		return Server{}, err
	}
	return server, nil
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
	unlock, err := tool.Lock(ctx, h.lockFile(), options.Progress)
	if err != nil {
		return Server{}, err
	}
	_ = os.Remove(h.wantedFile())
	h.settleReserve()
	last := h.readRecord()
	err = stopAll(ctx, h, last)
	unlock()
	if err != nil {
		return Server{}, err
	}
	last.Java.AwaitClasses(ctx, options.Progress)
	return h.stopped(), nil
}

// Learn has Java keep the classes that the server has loaded so far, so that later starts are quicker. It works in
// the background, and only once. Call it when the server has done some real work.
func Learn(ctx context.Context, options Options) {
	if h, err := findHome(options.Home); err == nil {
		h.readRecord().Java.KeepClasses(ctx, h.neo4j())
	}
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

// kill ends a server that has failed. Stopped in good order, it would write a failed write again, and spoil its log.
func kill(ctx context.Context, h home, r record) error {
	if r.Container != "" {
		_, _ = docker(ctx, "kill", r.Container)
	} else if serves(ctx, r.PID, h) {
		_ = (&process.Process{Pid: r.PID}).KillWithContext(ctx)
	}
	return stopAll(ctx, h, r)
}
