//go:build unix

package localdb

import (
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/fake"
)

func TestMissingToolsAreOneMessage(t *testing.T) {
	for name, test := range map[string]struct {
		tools map[string]string
		want  string
	}{
		"nothing":        {nil, "Java is not installed and Docker is not installed"},
		"Java 8":         {map[string]string{"java": fake.Java("1.8")}, "BIN/java is Java 8 and Docker is not installed"},
		"Java 11":        {map[string]string{"java": fake.Java("11"), "mvn": ""}, "BIN/java is Java 11 and Docker is not installed"},
		"macOS stand-in": {map[string]string{"java": "exit 1"}, "BIN/java does not run and Docker is not installed"},
		"no Maven":       {map[string]string{"java": fake.Java("21"), "docker": "exit 1"}, "Maven (mvn) is not installed and no Docker engine answers"},
	} {
		t.Run(name, func(t *testing.T) {
			bin := fake.OnlyTools(t, test.tools)
			_, err := Start(t.Context(), Options{Home: t.TempDir(), Cache: t.TempDir()})
			want := "the local database needs Java 17 or later and Maven, or else Docker, but " + strings.ReplaceAll(test.want, "BIN", bin) +
				": unpack the whole full archive (loadpath_full_…), which needs none of them, or install them, or name a Neo4j of your own with --neo4j-uri"
			if err == nil || err.Error() != want {
				t.Errorf("got  %v\nwant %s", err, want)
			}
		})
	}
}
