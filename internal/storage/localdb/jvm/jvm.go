// Package jvm finds a Java and Neo4j's jars, in the full archive or else on the machine, and knows how Java is best
// told to run them.
package jvm

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

const (
	// Neo4jVersion is the release that is run.
	Neo4jVersion = "5.26.30"
	// MainClass is among the arguments of every server.
	MainClass = "org.neo4j.server.CommunityEntryPoint"
	// ExitWhenOutOfMemory ends a server that is past help, so that the next is a sound one.
	ExitWhenOutOfMemory = "-XX:+ExitOnOutOfMemoryError"
)

// Options say where what is fetched or made may be kept.
type Options struct {
	Cache    string // in the user's cache directory if empty
	Progress tool.Progress
}

// Runtime is a Java with Neo4j's jars.
type Runtime struct {
	Home    string `json:"home"`
	Jars    string `json:"jars"`
	Classes string `json:"classes,omitempty"` // the folder of its class archive, if there is a cache
}

// Find prefers what came with the program. Its error is a [tool.MissingError] where something else could stand in.
func Find(ctx context.Context, options Options) (Runtime, error) {
	r, err := bundled(ctx, options)
	if err == nil && r == (Runtime{}) {
		r, err = installed(ctx, options)
	}
	if err != nil {
		return Runtime{}, err
	}
	if cache, err := createCache(options.Cache); err == nil {
		r.Classes = filepath.Join(cache, classesPrefix+r.fingerprint())
		r.prepareClasses()
	}
	return r, nil
}

func installed(ctx context.Context, options Options) (Runtime, error) {
	j, err := findJava(ctx)
	if err != nil {
		return Runtime{}, err
	}
	jars, err := ensureJars(ctx, j, options)
	return Runtime{Home: j.home, Jars: jars}, err
}

func createCache(dir string) (string, error) {
	if dir == "" {
		userCache, err := os.UserCacheDir()
		if err != nil {
			return "", fmt.Errorf("find a place for Neo4j's jars: %w", err)
		}
		dir = filepath.Join(userCache, "loadpath")
	}
	dir, err := filepath.Abs(dir)
	if err == nil && !loadable(dir) {
		dir, err = plainFolder(dir)
	}
	if err != nil {
		return "", err
	}
	dir = filepath.Join(dir, "neo4j-"+Neo4jVersion)
	return dir, os.MkdirAll(dir, 0o700)
}

// Flags are what any Java is told that runs Neo4j.
func Flags(heap string) []string {
	return []string{
		"--add-opens=java.base/java.nio=ALL-UNNAMED",
		"--add-opens=java.base/java.io=ALL-UNNAMED",
		"--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
		"-Dio.netty.tryReflectionSetAccessible=true",
		"-Dfile.encoding=UTF-8",
		"-Dlog4j2.disable.jmx=true",
		"-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UnlockDiagnosticVMOptions",
		"-XX:-BytecodeVerificationRemote", // the jars have been held to their checksums
		"-XX:+UseParallelGC",
		"-XX:MetaspaceSize=256m", // or else loading classes sets off one full collection after another
		// Ten times the defaults. Optimising the planner would take a core, for code that soon falls idle.
		"-XX:Tier4InvocationThreshold=50000", "-XX:Tier4MinInvocationThreshold=6000",
		"-XX:Tier4CompileThreshold=150000", "-XX:Tier4BackEdgeThreshold=400000",
		// Inlining less halves the optimiser's work on a first large load, and hardly slows later ones.
		"-XX:MaxInlineLevel=9", "-XX:FreqInlineSize=150", "-XX:InlineSmallCode=1000",
		"-XX:+UseTransparentHugePages", // on Linux, where it allows them
		ExitWhenOutOfMemory,
		"-Xmx" + heap,
	}
}

// Main is the end of a server's command line.
func Main(neo4jHome, conf string) []string {
	return []string{MainClass, "--home-dir=" + neo4jHome, "--config-dir=" + conf, "--console-mode"}
}

// Server prepares the Neo4j of a folder. It is not ended with ctx.
func (r Runtime) Server(ctx context.Context, neo4jHome, heap string, flags ...string) *exec.Cmd {
	told := neo4jHome
	if !spellable(neo4jHome) {
		told = "" // the working directory, which Java reads whole; Neo4j refuses "."
	}
	flags = append(flags,
		"-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8", // messages quote its output
		"-XX:GCTimeLimit=90", "-XX:GCHeapFreeLimit=10") // a heap that is all but full is given up, not collected for minutes
	if !spellable(os.TempDir()) && r.Classes != "" {
		// Neo4j unpacks a native library there.
		flags = append(flags, "-Djava.io.tmpdir="+filepath.Dir(r.Classes))
	}
	cmd := r.command(context.WithoutCancel(ctx), slices.Concat(Flags(heap), r.classFlags(ctx), flags), Main(told, filepath.Join(told, "conf"))...)
	cmd.Dir = neo4jHome
	return cmd
}

func (r Runtime) command(ctx context.Context, flags []string, args ...string) *exec.Cmd {
	return tool.Command(ctx, java{r.Home}.program(), slices.Concat(flags, []string{"-cp", r.classPath()}, args)...)
}
