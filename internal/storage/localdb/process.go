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
)

// spawn starts a server that outlives this process, and holds none of its pipes open.
func spawn(ctx context.Context, cmd *exec.Cmd, h home) (int32, error) {
	log, err := os.Create(h.logFile())
	if err != nil {
		return 0, err
	}
	defer func() { _ = log.Close() }()
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = h.neo4j(), log, log, detached()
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

func (h home) configArgument() string { return "--config-dir=" + h.neo4j("conf") }

// serves reports whether a process is the server of this home. A pid alone may by now be another program's.
func serves(ctx context.Context, pid int32, h home) bool {
	if pid <= 0 {
		return false
	}
	args, err := (&process.Process{Pid: pid}).CmdlineSliceWithContext(ctx)
	return err == nil && slices.Contains(args, mainClass) && slices.Contains(args, h.configArgument())
}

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

// stopProcess asks first and kills later. Windows can only kill; Neo4j then replays its log at the next start.
func stopProcess(ctx context.Context, pid int32, h home) error {
	server := &process.Process{Pid: pid}
	for _, signal := range []func(context.Context) error{server.TerminateWithContext, server.KillWithContext} {
		if err := signal(ctx); err != nil && serves(ctx, pid, h) {
			return err
		}
		for deadline := time.Now().Add(stopTimeout); time.Now().Before(deadline); {
			if err := pause(ctx); err != nil {
				return err
			}
			if !serves(ctx, pid, h) {
				return nil
			}
		}
	}
	return os.ErrDeadlineExceeded
}
