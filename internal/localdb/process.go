package localdb

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/shirou/gopsutil/v4/process"
)

// spawn starts a server that outlives this process, and holds none of its pipes open.
func spawn(cmd *exec.Cmd, h home) (int32, error) {
	log, err := os.Create(h.logFile())
	if err != nil {
		return 0, err
	}
	defer func() { _ = log.Close() }()
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = h.neo4j(), log, log, detached()
	if err := cmd.Start(); err != nil {
		return 0, fmt.Errorf("start Java: %w", err)
	}
	go func() { _ = cmd.Wait() }() // leaves no zombie under a long-lived caller

	return int32(cmd.Process.Pid), nil //nolint:gosec // pids have 32 bits
}

func (h home) configArgument() string { return "--config-dir=" + h.neo4j("conf") }

// serves reports whether a process is the server of this home. A pid alone may by now be another program's.
func serves(ctx context.Context, pid int32, h home) bool {
	if pid <= 0 {
		return false
	}
	line, err := (&process.Process{Pid: pid}).CmdlineWithContext(ctx)
	return err == nil && strings.Contains(line, mainClass) && strings.Contains(line, h.configArgument())
}

// stopProcesses looks at all processes, so that it also finds a server whose record is lost.
func stopProcesses(ctx context.Context, h home) error {
	pids, err := process.PidsWithContext(ctx)
	if err != nil {
		return fmt.Errorf("list processes: %w", err)
	}
	for _, pid := range pids {
		if serves(ctx, pid, h) {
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
