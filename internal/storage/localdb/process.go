package localdb

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync/atomic"
	"time"

	"github.com/shirou/gopsutil/v4/process"

	"github.com/loadpath/loadpath/internal/storage/localdb/jvm"
	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

func javaLauncher(ctx context.Context, options Options) (launcher, error) {
	java, err := jvm.Find(ctx, jvm.Options{Cache: options.Cache, Progress: options.Progress})
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, h home, port int, m memory) (record, error) {
		s, err := h.readSettings(m)
		if err != nil {
			return record{}, err
		}
		if err := writeWhole(h.neo4j("conf", "neo4j.conf"), s.file(loopback(port), port)); err != nil {
			return record{}, err
		}
		pid, err := spawn(ctx, java.Server(ctx, h.neo4j(), s[heapSetting], h.mark()), h)
		return record{Port: port, PID: pid, Memory: m, Java: java}, err
	}, nil
}

// spawn starts a server that outlives this process, and holds none of its pipes open.
func spawn(ctx context.Context, cmd *exec.Cmd, h home) (int32, error) {
	log, err := os.Create(h.logFile())
	if err != nil {
		return 0, err
	}
	defer func() { _ = log.Close() }()
	cmd.Stdout, cmd.Stderr = log, log
	detach(cmd)
	if err := cmd.Start(); err != nil {
		return 0, fmt.Errorf("start Java: %w", err)
	}
	var exited atomic.Bool
	go func() {
		_ = cmd.Wait()
		exited.Store(true)
	}()
	// For a moment a new process shows no command line, and would be taken for a dead one.
	pid := int32(cmd.Process.Pid)
	for deadline := time.Now().Add(probeTimeout); !exited.Load() && !serves(ctx, pid, h); {
		if time.Now().After(deadline) {
			_ = cmd.Process.Kill()
			return 0, errors.New("start Java: this system does not show the command lines of processes")
		}
		time.Sleep(time.Millisecond)
	}
	return pid, nil
}

// serves reports whether a process is the server of this home. A pid alone may by now be another program's.
func serves(ctx context.Context, pid int32, h home) bool {
	args := tool.Arguments(ctx, pid)
	// Earlier releases know a server by its folder alone, and give it no mark.
	return slices.Contains(args, jvm.MainClass) && (slices.Contains(args, h.mark()) || slices.Contains(args, "--config-dir="+h.neo4j("conf")))
}

// mark names the home among the server's arguments, also where Java cannot be told its path.
func (h home) mark() string { return "-Dloadpath.server=" + h.containerName() }

// seesOurFiles is false for a process in a Linux container, to which the path of our home is another folder.
func seesOurFiles(pid int32) bool {
	ours, _ := os.Readlink("/proc/self/ns/mnt")
	theirs, _ := os.Readlink(fmt.Sprintf("/proc/%d/ns/mnt", pid))
	return ours == theirs
}

// stopProcesses looks at all processes, so that it also finds a server whose record is lost.
func stopProcesses(ctx context.Context, h home, recorded int32) error {
	pids, err := process.PidsWithContext(ctx)
	if err != nil {
		return fmt.Errorf("list processes: %w", err)
	}
	for _, pid := range pids {
		if serves(ctx, pid, h) && (pid == recorded || seesOurFiles(pid)) {
			if err := stopProcess(ctx, pid, h); err != nil {
				return fmt.Errorf("stop the local Neo4j (process %d): %w", pid, err)
			}
		}
	}
	return ctx.Err()
}

// stopProcess asks first and kills later.
func stopProcess(ctx context.Context, pid int32, h home) error {
	server := &process.Process{Pid: pid}
	ask := func(ctx context.Context) error { return askToStop(ctx, server, h) }
	for _, signal := range []func(context.Context) error{ask, server.KillWithContext} {
		if err := signal(ctx); err != nil && serves(ctx, pid, h) {
			return err
		}
		for deadline := time.Now().Add(stopTimeout); time.Now().Before(deadline); {
			if err := tool.Pause(ctx); err != nil {
				return err
			}
			if !serves(ctx, pid, h) {
				return nil
			}
		}
	}
	return os.ErrDeadlineExceeded
}
