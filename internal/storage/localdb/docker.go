package localdb

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/storage/localdb/jvm"
	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

// containerName ties a container to its home.
func (h home) containerName() string {
	sum := sha256.Sum256([]byte(h))
	return fmt.Sprintf("loadpath-%x", sum[:6])
}

func dockerLauncher(ctx context.Context, options Options) (launcher, error) {
	if _, err := exec.LookPath("docker"); err != nil {
		return nil, tool.MissingError("Docker is not installed")
	}
	e, err := askEngine(ctx)
	if err != nil {
		return nil, cmp.Or[error](context.Cause(ctx), tool.MissingError("no Docker engine answers"))
	}
	// Docker Desktop runs containers in a virtual machine, which has only some of the host's memory.
	m, err := chooseMemory(options, min(machineMemory(ctx), cmp.Or(e.MemTotal, e.Host.MemTotal, math.MaxUint64)))
	if err != nil {
		return nil, err
	}
	image := cmp.Or(options.Image, DefaultImage)
	if _, err := docker(ctx, "image", "inspect", "--", image); err != nil {
		options.Progress.Report("Pulling the image %s (only once)", image)
		if _, err := docker(ctx, "pull", "--quiet", "--", image); err != nil {
			return nil, err
		}
	}
	return func(ctx context.Context, h home, port int, _ memory) (record, error) {
		s, err := h.readSettings(m)
		if err != nil {
			return record{}, err
		}
		if err := writeWhole(h.neo4j("conf", "neo4j.conf"), s.file("0.0.0.0:7687", port)); err != nil {
			return record{}, err
		}
		name := h.containerName()
		if err := stopContainer(ctx, name); err != nil {
			return record{}, err
		}
		// Should the command be interrupted, the next must know to look for a container.
		started := record{Port: port, Container: name, Memory: m}
		if err := h.writeRecord(started); err != nil {
			return record{}, err
		}
		_, err = docker(ctx, runArguments(h, e, image, port, s)...)
		return started, err
	}, nil
}

// engine is what `docker info` tells. Podman, where it stands in for the command, tells it under Host.
type engine struct {
	MemTotal        uint64
	SecurityOptions []string
	Host            struct {
		MemTotal uint64
		Security struct{ Rootless bool }
	}
}

func askEngine(ctx context.Context) (e engine, err error) {
	if _, err := ask(ctx, "version"); err != nil {
		return e, err
	}
	info, _ := ask(ctx, "info", "--format", "{{json .}}")
	_ = json.Unmarshal([]byte(info), &e) // an engine that does not tell is taken for a plain one
	return e, nil
}

// runArguments mounts the folders that a server on Java uses, so either can take over from the other.
func runArguments(h home, e engine, image string, port int, s settings) []string {
	args := []string{"run", "--detach", "--name", h.containerName(), "--publish", loopback(port) + ":7687"}
	mount := func(name string) {
		// The value is a line of CSV.
		source := strings.ReplaceAll(h.neo4j(name), `"`, `""`)
		args = append(args, "--mount", `type=bind,"source=`+source+`",target=/`+name)
	}
	mount("data")
	mount("logs")
	if slices.Contains(e.SecurityOptions, "name=rootless") {
		// Here the user is the container's root. The image's entry point would hand a root's files to a user of its
		// own, whom ours cannot read, so Java is run directly. The image links its data and logs to the mounts.
		const neo4jHome = "/var/lib/neo4j"
		mount("conf")
		return slices.Concat(args, []string{"--user", "0:0", "--entrypoint", "java", "--", image},
			jvm.Flags(s[heapSetting]), []string{"-cp", neo4jHome + "/lib/*"}, jvm.Main(neo4jHome, "/conf"))
	}
	if e.Host.Security.Rootless {
		args = append(args, "--userns=keep-id")
	}
	if os.Getuid() >= 0 {
		args = append(args, "--user", fmt.Sprintf("%d:%d", os.Getuid(), os.Getgid()))
	}
	for key, value := range s.environment() {
		args = append(args, "--env", key+"="+value)
	}
	return append(args, "--env", "JAVA_TOOL_OPTIONS="+jvm.ExitWhenOutOfMemory, "--", image)
}

func containerRuns(ctx context.Context, name string) bool {
	state, err := docker(ctx, "container", "inspect", "--format", "{{.State.Running}}", name)
	return err == nil && state == "true"
}

func containerLog(ctx context.Context, name string) string {
	output, _ := tool.Command(ctx, "docker", "logs", "--tail", "300", name).CombinedOutput()
	return string(output)
}

// stopContainer also removes it. Where there is no such container, or no engine, nothing runs.
func stopContainer(ctx context.Context, name string) error {
	if _, err := ask(ctx, "container", "inspect", name); err != nil {
		return ctx.Err()
	}
	if _, err := docker(ctx, "stop", "-t", strconv.Itoa(int(stopTimeout.Seconds())), name); err != nil {
		return err
	}
	_, err := docker(ctx, "rm", "--volumes", name)
	return err
}

// ask is docker for a question, which an engine that hangs must not hold up.
func ask(ctx context.Context, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, probeTimeout)
	defer cancel()
	return docker(ctx, args...)
}

// docker goes through the command, which knows the user's contexts, credentials and mirrors.
func docker(ctx context.Context, args ...string) (string, error) {
	output, err := tool.Command(ctx, "docker", args...).Output()
	var failure *exec.ExitError
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case errors.As(err, &failure):
		reason, _, _ := strings.Cut(strings.TrimSpace(string(failure.Stderr)), "\n")
		return "", fmt.Errorf("docker %s: %s", args[0], reason)
	}
	return strings.TrimSpace(string(output)), err
}
