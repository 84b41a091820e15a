package jvm

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

// OldestJava is the first release that runs Neo4j.
const OldestJava = 17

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
	lacking := tool.MissingError("Java is not installed")
	for _, candidate := range candidates {
		program, err := exec.LookPath(candidate)
		if err != nil {
			continue
		}
		output, _ := tool.Command(ctx, program,
			// Unless told, Java prints in the system's code page. The first property is that of Java 17 and 18.
			"-Dsun.stderr.encoding=UTF-8", "-Dstderr.encoding=UTF-8", "-Dfile.encoding=UTF-8",
			"-XshowSettings:properties", "-version").CombinedOutput()
		if ctx.Err() != nil {
			return java{}, context.Cause(ctx)
		}
		version, dir := javaVersionPattern.FindSubmatch(output), javaHomePattern.FindSubmatch(output)
		if version == nil || dir == nil {
			// macOS has such a stand-in where there is no Java.
			lacking = tool.MissingError(program + " does not run")
			continue
		}
		if major, _ := strconv.Atoi(string(version[1])); major < OldestJava {
			lacking = tool.MissingError(fmt.Sprintf("%s is Java %d", program, major))
			continue
		}
		return java{home: homeOf(program, string(dir[1]))}, nil
	}
	return java{}, lacking
}

// homeOf prefers the home that Java printed, unless its letters were lost on the way.
func homeOf(program, printed string) string {
	if utf8.ValidString(printed) && !strings.ContainsAny(printed, "?\uFFFD") {
		return printed
	}
	if resolved, err := filepath.EvalSymlinks(program); err == nil {
		program = resolved
	}
	return filepath.Dir(filepath.Dir(program))
}
