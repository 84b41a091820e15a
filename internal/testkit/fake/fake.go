// Package fake puts shell scripts in the place of Java, Maven and Docker, to see what users with broken tools are told.
package fake

import (
	"os"
	"path/filepath"
	"testing"
)

// Java is a script that gives its version and a home, as Java does.
func Java(version string) string {
	return "echo '    java.home = /opt/java' >&2; echo '    java.specification.version = " + version + "' >&2"
}

// OnlyTools leaves nothing on the PATH but the given scripts, and returns their folder.
func OnlyTools(t *testing.T, scripts map[string]string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "bin")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	for name, script := range scripts {
		text := "#!/bin/sh\nPATH=/bin:/usr/bin\n" + script + "\n"
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o700); err != nil { //nolint:gosec // a program
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir)
	t.Setenv("JAVA_HOME", "")
	return dir
}
