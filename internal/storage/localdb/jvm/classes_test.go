package jvm

import (
	"archive/zip"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The real Java makes an archive here, of a few classes.
func TestClassesAreListedThenKeptThenUsed(t *testing.T) {
	j, err := findJava(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	r, neo4jHome := Runtime{Home: j.home, Jars: t.TempDir(), Classes: filepath.Join(t.TempDir(), classesPrefix+"x")}, t.TempDir()
	lists := func() bool { return slices.Contains(r.classFlags(t.Context()), "-XX:DumpLoadedClassList="+loadedList) }
	if err := os.Mkdir(filepath.Join(neo4jHome, "logs"), 0o700); err != nil {
		t.Fatal(err)
	}
	list := "java/lang/Object\n@lambda-proxy " + strings.Repeat("x", 5000) + "\njava/util/ArrayList\n@lambda-pro"
	if err := os.WriteFile(filepath.Join(neo4jHome, loadedList), []byte(list), 0o600); err != nil || !lists() {
		t.Fatalf("a first server is told %q: %v", r.classFlags(t.Context()), err)
	}

	r.KeepClasses(t.Context(), neo4jHome)
	for r.making(t.Context()) {
		r.AwaitClasses(t.Context(), nil)
	}
	output, err := r.command(t.Context(), append(r.classFlags(t.Context()), "-Xshare:on"), "-version").CombinedOutput()
	if err != nil || lists() {
		t.Fatalf("the archive is not used: %v\n%s", err, output)
	}

	whole, err := os.ReadFile(r.file(archiveFile))
	// Java makes it read-only, so it cannot be written over.
	if err := errors.Join(err, os.Remove(r.file(archiveFile))); err != nil {
		t.Fatal(err)
	}
	usersFolder := t.TempDir()
	t.Chdir(usersFolder)
	// As if a copy of the cache had been cut off, and as if the maker had.
	for _, name := range []string{archiveFile, unfinishedFile} {
		if err := os.WriteFile(r.file(name), whole[:len(whole)/2], 0o600); err != nil {
			t.Fatal(err)
		}
		if !lists() || r.has(name) {
			t.Errorf("half of %s was kept", name)
		}
	}
	if left, err := os.ReadDir(usersFolder); err != nil || len(left) > 0 {
		t.Errorf("Java left %v in the working directory: %v", left, err)
	}
}

func TestNoJarOnTheClassPathIsSigned(t *testing.T) {
	r, err := installed(t.Context(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	r.Classes = t.TempDir()
	if err := r.linkUnsigned(); err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(r.classPath())
	if want := strings.Count(jarChecksums, "\n"); len(paths) != want || !strings.HasPrefix(paths[0], r.Classes) {
		t.Fatalf("%s has %d jars, want %d", r.classPath(), len(paths), want)
	}
	services := 0
	for _, path := range paths {
		jar, err := zip.OpenReader(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, entry := range jar.File {
			if strings.HasSuffix(entry.Name, ".SF") {
				t.Errorf("%s is signed", path)
			}
			if strings.HasPrefix(entry.Name, "META-INF/services/org.eclipse.collections.") {
				services++
			}
		}
		_ = jar.Close()
	}
	if services == 0 {
		t.Error("the copies lack their services")
	}
}
