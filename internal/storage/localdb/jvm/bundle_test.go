//go:build unix

package jvm

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/fake"
)

// unpacked makes the program one of a full archive in a folder of that name, and returns its runtime.
func unpacked(t *testing.T, name string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), name)
	for path, text := range map[string]string{"loadpath": "", "runtime/neo4j/a.jar": "right", "runtime/java/bin/java": "", "runtime/java/release": "25"} {
		write(t, filepath.Join(dir, path), text)
	}
	executable = func() (string, error) { return filepath.Join(dir, "loadpath"), nil }
	t.Cleanup(func() { executable = os.Executable })
	return filepath.Join(dir, "runtime")
}

func TestADamagedArchiveIsNamed(t *testing.T) {
	options, dir := expectOneJar(t), unpacked(t, "full")
	write(t, filepath.Join(dir, "neo4j", "a.jar"), "ri")
	if _, err := Find(t.Context(), options); err == nil || !strings.Contains(err.Error(), "runtime is damaged") || !strings.Contains(err.Error(), "a.jar") {
		t.Errorf("got the error %v", err)
	}
}

func TestAnArchiveThatJavaCannotRunFromIsCopiedOnce(t *testing.T) {
	options, copies := expectOneJar(t), 0
	options.Progress = func(string) { copies++ }
	unpacked(t, "12:30")
	for range 2 {
		if r, err := Find(t.Context(), options); err != nil || !strings.HasPrefix(r.Home, options.Cache) || r.verify() != nil || copies != 1 {
			t.Errorf("got %+v, %v, after %d copies", r, err, copies)
		}
	}
}

func TestJavaIsFoundUnderANameThatItPrintsInAnotherCodePage(t *testing.T) {
	home := filepath.Join(t.TempDir(), "Jürgen")
	write(t, filepath.Join(home, "bin", "java"), "#!/bin/sh\nprintf 'java.specification.version = 17\\njava.home = /J\\374rgen\\n'\n")
	fake.OnlyTools(t, nil)
	t.Setenv("JAVA_HOME", home)
	want, _ := filepath.EvalSymlinks(home)
	if j, err := findJava(t.Context()); err != nil || j.home != want {
		t.Errorf("got %q, %v", j.home, err)
	}
}
