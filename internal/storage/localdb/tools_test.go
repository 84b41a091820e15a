//go:build unix

package localdb

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// These tests put scripts in the place of Java, Maven and Docker, to see what users with broken tools are told.
// The tests in integration/ run the real ones.

func javaScript(version string) string {
	return "echo '    java.home = /opt/java' >&2; echo '    java.specification.version = " + version + "' >&2"
}

// onlyTools leaves nothing on the PATH but the given scripts, and returns their folder.
func onlyTools(t *testing.T, scripts map[string]string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "bin")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	for name, script := range scripts {
		text := "#!/bin/sh\nPATH=/bin:/usr/bin\n" + script + "\n"
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir)
	t.Setenv("JAVA_HOME", "")
	return dir
}

func TestMissingToolsAreOneMessage(t *testing.T) {
	for name, test := range map[string]struct {
		tools map[string]string
		want  string
	}{
		"nothing":        {nil, "Java is not installed and Docker is not installed"},
		"Java 8":         {map[string]string{"java": javaScript("1.8")}, "BIN/java is Java 8 and Docker is not installed"},
		"Java 11":        {map[string]string{"java": javaScript("11"), "mvn": ""}, "BIN/java is Java 11 and Docker is not installed"},
		"macOS stand-in": {map[string]string{"java": "exit 1"}, "BIN/java does not run and Docker is not installed"},
		"no Maven":       {map[string]string{"java": javaScript("21"), "docker": "exit 1"}, "Maven (mvn) is not installed and no Docker engine answers"},
	} {
		t.Run(name, func(t *testing.T) {
			bin := onlyTools(t, test.tools)
			_, err := Start(t.Context(), Options{Home: t.TempDir(), Cache: t.TempDir()})
			want := "the local database needs Java 17 or later and Maven, or else Docker, but " + strings.ReplaceAll(test.want, "BIN", bin) +
				": install them, or name a Neo4j of your own with --neo4j-uri"
			if err == nil || err.Error() != want {
				t.Errorf("got  %v\nwant %s", err, want)
			}
		})
	}
}

func TestAnOldJavaHomeGivesWayToThePath(t *testing.T) {
	old := onlyTools(t, map[string]string{"java": javaScript("11")})
	onlyTools(t, map[string]string{"java": javaScript("17")})
	t.Setenv("JAVA_HOME", filepath.Dir(old))
	if j, err := findJava(t.Context()); err != nil || j.home != "/opt/java" {
		t.Errorf("got %v, %v", j, err)
	}
}

// expectOneJar makes a.jar with the text "right" all of Neo4j, and returns an empty cache.
func expectOneJar(t *testing.T) Options {
	t.Helper()
	all := jarChecksums
	t.Cleanup(func() { jarChecksums = all })
	jarChecksums = fmt.Sprintf("%x  a.jar\n", sha256.Sum256([]byte("right")))
	return Options{Cache: filepath.Join(t.TempDir(), "my cache")}
}

const fetchRightJar = "mkdir -p lib; printf right > lib/a.jar"

func TestDamagedCacheIsFetchedAgain(t *testing.T) {
	for name, files := range map[string]map[string]string{
		"half-finished download": {"download-123/lib/a.jar": "ri"},
		"changed jar":            {"lib/a.jar": "wrong"},
		"missing jar":            {"lib/.DS_Store": ""},
		"further jar":            {"lib/a.jar": "right", "lib/b.JAR": ""},
	} {
		t.Run(name, func(t *testing.T) {
			options := expectOneJar(t)
			cache := filepath.Join(options.Cache, "neo4j-"+Version)
			for path, text := range files {
				if err := os.MkdirAll(filepath.Dir(filepath.Join(cache, path)), 0o700); err != nil {
					t.Fatal(err)
				}
				write(t, filepath.Join(cache, path), text)
			}
			var messages []string
			options.Progress = func(message string) { messages = append(messages, message) }

			// The second round has no Maven, and needs none.
			for _, tools := range []map[string]string{{"mvn": fetchRightJar}, nil} {
				onlyTools(t, tools)
				if _, err := ensureJars(t.Context(), java{}, options); err != nil {
					t.Fatal(err)
				}
			}
			left, _ := filepath.Glob(filepath.Join(cache, "*", "*"))
			jar := filepath.Join(cache, "lib", "a.jar")
			if text, _ := os.ReadFile(jar); string(text) != "right" || !slices.Equal(left, []string{jar}) {
				t.Errorf("the cache holds %q, and the jar %q", left, text)
			}
			if len(messages) != 1 || !strings.HasPrefix(messages[0], "Fetching Neo4j") {
				t.Errorf("the progress was %q", messages)
			}
		})
	}
}

func TestDamagedMavenRepositoryIsPassedBy(t *testing.T) {
	options := expectOneJar(t)
	onlyTools(t, map[string]string{"mvn": fetchRightJar + `; case "$*" in *maven.repo.local*) ;; *) printf ri > lib/a.jar ;; esac`})
	if _, err := ensureJars(t.Context(), java{}, options); err != nil {
		t.Error(err)
	}
}

func TestWrongJarsAreNeverKept(t *testing.T) {
	options := expectOneJar(t)
	onlyTools(t, map[string]string{"mvn": "mkdir -p lib; printf wrong > lib/a.jar"})
	_, err := ensureJars(t.Context(), java{}, options)
	if !errors.Is(err, errWrongJars) || !strings.Contains(err.Error(), "a.jar has the SHA-256") {
		t.Errorf("got the error %v", err)
	}
	if left, _ := filepath.Glob(filepath.Join(options.Cache, "*", "*", "*")); left != nil {
		t.Errorf("the cache holds %q", left)
	}
}

func TestMavenFailureGivesItsCause(t *testing.T) {
	options := expectOneJar(t)
	onlyTools(t, map[string]string{"mvn": "echo '[INFO] Scanning'; echo '[ERROR] Unknown host'; echo '[ERROR] Re-run Maven'; exit 1"})
	if _, err := ensureJars(t.Context(), java{}, options); err == nil || !strings.HasSuffix(err.Error(), "settings.xml): Unknown host") {
		t.Errorf("got the error %v", err)
	}
}
