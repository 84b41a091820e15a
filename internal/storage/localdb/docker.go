package localdb

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

// containerName ties a container to its home.
func (h home) containerName() string {
	sum := sha256.Sum256([]byte(h))
	return fmt.Sprintf("loadpath-%x", sum[:6])
}

func dockerLauncher(ctx context.Context, options Options) (launcher, error) {
	if _, err := exec.LookPath("docker"); err != nil {
		return nil, missingError("Docker is not installed")
	}
	if err := ask(ctx, "version"); err != nil {
		return nil, cmp.Or[error](context.Cause(ctx), missingError("no Docker engine answers"))
	}
	image := cmp.Or(options.Image, DefaultImage)
	if _, err := docker(ctx, "image", "inspect", "--", image); err != nil {
		options.report("Pulling the image %s (only once)", image)
		if _, err := docker(ctx, "pull", "--quiet", "--", image); err != nil {
			return nil, err
		}
	}
	return func(ctx context.Context, h home, port int, s settings) (record, error) {
		name := h.containerName()
		if err := stopContainer(ctx, name); err != nil {
			return record{}, err
		}
		// Should the command be interrupted, the next must know to look for a container.
		started := record{Port: port, Container: name}
		if err := h.writeRecord(started); err != nil {
			return record{}, err
		}
		_, err := docker(ctx, runArguments(h, image, port, s)...)
		return started, err
	}, nil
}

// runArguments mounts the folders that a server on Java uses, so either can take over from the other.
func runArguments(h home, image string, port int, s settings) []string {
	args := []string{"run", "--detach", "--name", h.containerName(), "--publish", loopback(port) + ":7687"}
	for _, name := range []string{"data", "logs"} {
		// The value is a line of CSV.
		source := strings.ReplaceAll(h.neo4j(name), `"`, `""`)
		args = append(args, "--mount", `type=bind,"source=`+source+`",target=/`+name)
	}
	if os.Getuid() >= 0 {
		args = append(args, "--user", fmt.Sprintf("%d:%d", os.Getuid(), os.Getgid()))
	}
	for key, value := range s.environment() {
		args = append(args, "--env", key+"="+value)
	}
	return append(args, "--", image)
}

func containerRuns(ctx context.Context, name string) bool {
	state, err := docker(ctx, "container", "inspect", "--format", "{{.State.Running}}", name)
	return err == nil && state == "true"
}

func containerLog(ctx context.Context, name string) string {
	output, _ := command(ctx, "docker", "logs", "--tail", "300", name).CombinedOutput()
	return string(output)
}

// stopContainer also removes it. Where there is no such container, or no engine, nothing runs.
func stopContainer(ctx context.Context, name string) error {
	if err := ask(ctx, "container", "inspect", name); err != nil {
		return ctx.Err()
	}
	if _, err := docker(ctx, "stop", "-t", strconv.Itoa(int(stopTimeout.Seconds())), name); err != nil {
		return err
	}
	_, err := docker(ctx, "rm", "--volumes", name)
	return err
}

// ask is docker for a question, which an engine that hangs must not hold up.
func ask(ctx context.Context, args ...string) error {
	ctx, cancel := context.WithTimeout(ctx, probeTimeout)
	defer cancel()
	_, err := docker(ctx, args...)
	return err
}

// docker goes through the command, which knows the user's contexts, credentials and mirrors.
func docker(ctx context.Context, args ...string) (string, error) {
	output, err := command(ctx, "docker", args...).Output()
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
