package localdb

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
)

const (
	oldestJava = 17
	mainClass  = "org.neo4j.server.CommunityEntryPoint"
)

// java is an installed Java that can run Neo4j.
type java struct{ home string }

// program is the real one. The one on the PATH may be a version manager's, which would stay between us and the server.
func (j java) program() string { return filepath.Join(j.home, "bin", "java") }

var (
	javaVersionPattern = regexp.MustCompile(`java\.specification\.version = (?:1\.)?(\d+)`)
	javaHomePattern    = regexp.MustCompile(`java\.home = ([^\r\n]+)`)
)

// findJava tries JAVA_HOME and then the PATH.
func findJava(ctx context.Context) (java, error) {
	candidates := []string{"java"}
	if dir := os.Getenv("JAVA_HOME"); dir != "" {
		candidates = []string{filepath.Join(dir, "bin", "java"), "java"}
	}
	lacking := missingError("Java is not installed")
	for _, candidate := range candidates {
		program, err := exec.LookPath(candidate)
		if err != nil {
			continue
		}
		output, _ := command(ctx, program, "-XshowSettings:properties", "-version").CombinedOutput()
		if ctx.Err() != nil {
			return java{}, context.Cause(ctx)
		}
		version, dir := javaVersionPattern.FindSubmatch(output), javaHomePattern.FindSubmatch(output)
		if version == nil || dir == nil {
			// macOS has such a stand-in where there is no Java.
			lacking = missingError(program + " does not run")
			continue
		}
		if major, _ := strconv.Atoi(string(version[1])); major < oldestJava {
			lacking = missingError(fmt.Sprintf("%s is Java %d", program, major))
			continue
		}
		return java{home: string(dir[1])}, nil
	}
	return java{}, lacking
}

func javaLauncher(ctx context.Context, options Options) (launcher, error) {
	j, err := findJava(ctx)
	if err != nil {
		return nil, err
	}
	jars, err := ensureJars(ctx, j, options)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, h home, port int, s settings) (record, error) {
		if err := writeWhole(h.neo4j("conf", "neo4j.conf"), s.file(port)); err != nil {
			return record{}, err
		}
		pid, err := spawn(ctx, command(context.WithoutCancel(ctx), j.program(), javaArguments(h, jars, s)...), h)
		return record{Port: port, PID: pid}, err
	}, nil
}

func javaArguments(h home, jars string, s settings) []string {
	return []string{
		"--add-opens=java.base/java.nio=ALL-UNNAMED",
		"--add-opens=java.base/java.io=ALL-UNNAMED",
		"--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
		"-Dio.netty.tryReflectionSetAccessible=true",
		"-Dfile.encoding=UTF-8",
		"-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UnlockDiagnosticVMOptions",
		"-XX:-BytecodeVerificationRemote", // the jars have just been held to their checksums
		"-XX:+UseParallelGC",
		"-XX:+ExitOnOutOfMemoryError", // the next command starts a sound server
		"-Xmx" + s[heapSetting],
		"-cp", filepath.Join(jars, "*"),
		mainClass, "--home-dir=" + h.neo4j(), h.configArgument(), "--console-mode",
	}
}

// command prepares one of the programs that this package relies on.
func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...) //nolint:gosec // the user's own Java, Maven or Docker
	cmd.Env = os.Environ()
	if runtime.GOOS == "linux" {
		// In the C locale Java cannot open a path with letters beyond ASCII.
		cmd.Env = append(cmd.Env, "LC_ALL=C.UTF-8")
	}
	return cmd
}
