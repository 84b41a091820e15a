//go:build unix

package jvm

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/fake"
)

// These tests have scripts for Java and Maven. Those in integration/ run the real ones.

func TestAnOldJavaHomeGivesWayToThePath(t *testing.T) {
	old := fake.OnlyTools(t, map[string]string{"java": fake.Java("11")})
	fake.OnlyTools(t, map[string]string{"java": fake.Java("17")})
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
			cache := filepath.Join(options.Cache, "neo4j-"+Neo4jVersion)
			for path, text := range files {
				write(t, filepath.Join(cache, path), text)
			}
			var messages []string
			options.Progress = func(message string) { messages = append(messages, message) }

			// The second round has no Maven, and needs none.
			for _, tools := range []map[string]string{{"mvn": fetchRightJar}, nil} {
				fake.OnlyTools(t, tools)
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
	fake.OnlyTools(t, map[string]string{"mvn": fetchRightJar + `; case "$*" in *maven.repo.local*) ;; *) printf ri > lib/a.jar ;; esac`})
	if _, err := ensureJars(t.Context(), java{}, options); err != nil {
		t.Error(err)
	}
}

func TestWrongJarsAreNeverKept(t *testing.T) {
	options := expectOneJar(t)
	fake.OnlyTools(t, map[string]string{"mvn": "mkdir -p lib; printf wrong > lib/a.jar"})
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
	fake.OnlyTools(t, map[string]string{"mvn": "echo '[INFO] Scanning'; echo '[ERROR] Unknown host'; echo '[ERROR] Re-run Maven'; exit 1"})
	if _, err := ensureJars(t.Context(), java{}, options); err == nil || !strings.HasSuffix(err.Error(), "settings.xml): Unknown host") {
		t.Errorf("got the error %v", err)
	}
}

func TestOneVersionOfNeo4j(t *testing.T) {
	if !strings.Contains(string(pom), "<version>"+Neo4jVersion+"</version>") || !strings.Contains(jarChecksums, "  neo4j-"+Neo4jVersion+".jar\n") {
		t.Errorf("pom.xml and jars.sha256 must both be of Neo4j %s", Neo4jVersion)
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o700)); err != nil {
		t.Fatal(err)
	}
}
