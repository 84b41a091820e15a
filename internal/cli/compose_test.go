package cli

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/compose-spec/compose-go/v2/loader"
	"github.com/compose-spec/compose-go/v2/types"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/loadpath/loadpath/internal/storage/localdb"
)

var composeSecrets = types.Mapping{"LOADPATH_NEO4J_PASSWORD": "a-password", "LOADPATH_WRITE_TOKEN": "a-token-of-some-length"}

func loadCompose(t *testing.T, env types.Mapping) (*types.Project, error) {
	t.Helper()
	details := types.ConfigDetails{WorkingDir: "../..", ConfigFiles: types.ToConfigFiles([]string{"../../docker-compose.yml"}), Environment: env}
	return loader.LoadWithContext(t.Context(), details, func(options *loader.Options) {
		options.SetProjectName("loadpath", true)
		options.Profiles = []string{"*"}
	})
}

func composeServices(t *testing.T) types.Services {
	t.Helper()
	project, err := loadCompose(t, composeSecrets.Clone())
	if err != nil {
		t.Fatal(err)
	}
	return project.Services
}

func TestComposePassesOnlySettingsThatAreRead(t *testing.T) {
	services := composeServices(t)
	for _, name := range []string{"api", "bulk"} {
		t.Run(name, func(t *testing.T) {
			service := services[name]
			env := imageEnvironment(t)
			if name == "bulk" {
				delete(env, "LOADPATH_LISTEN")
			}
			for key, value := range service.Environment {
				env[key] = *value
			}
			t.Setenv("LOADPATH_CONFIG", os.DevNull)
			for key, value := range env {
				t.Setenv(key, value)
			}

			a := &app{}
			root := newRoot(a)
			cmd, _, err := root.Find(service.Command)
			if err != nil || cmd == root {
				t.Fatalf("%q is no command: %v", service.Command, err)
			}
			cmd.RunE = func(*cobra.Command, []string) error { return nil }
			root.SetArgs(service.Command)
			if err := root.Execute(); err != nil {
				t.Fatal(err)
			}
			cmd.Flags().VisitAll(func(flag *pflag.Flag) {
				if variable := envName(flag.Name); isSetting(flag) && flag.Changed == (env[variable] != "") {
					delete(env, variable)
				}
			})
			if len(env) > 0 {
				t.Errorf("loadpath %s does not read %v", cmd.Name(), slices.Sorted(maps.Keys(env)))
			}
			if auth := *services["neo4j"].Environment["NEO4J_AUTH"]; a.server.URI != "bolt://neo4j:7687" || auth != "neo4j/"+a.server.Password {
				t.Errorf("it connects to %s with the password %q, and Neo4j has %q", a.server.URI, a.server.Password, auth)
			}
			if condition := service.DependsOn["neo4j"].Condition; condition != types.ServiceConditionHealthy {
				t.Errorf("it waits for Neo4j to be %q", condition)
			}
		})
	}
}

// imageEnvironment returns the settings that the Dockerfile makes.
func imageEnvironment(t *testing.T) map[string]string {
	t.Helper()
	text, err := os.ReadFile("../../Dockerfile")
	if err != nil {
		t.Fatal(err)
	}
	env := map[string]string{}
	for word := range strings.FieldsSeq(string(text)) {
		if key, value, _ := strings.Cut(word, "="); strings.HasPrefix(key, envPrefix+"_") {
			env[key] = value
		}
	}
	return env
}

func TestComposeHasNoBuiltInSecret(t *testing.T) {
	for secret := range composeSecrets {
		env := composeSecrets.Clone()
		delete(env, secret)
		if _, err := loadCompose(t, env); err == nil || !strings.Contains(err.Error(), secret) {
			t.Errorf("without %s, the error is %v", secret, err)
		}
	}
}

func TestComposeIsHardened(t *testing.T) {
	services := composeServices(t)
	for name, service := range services {
		for _, port := range service.Ports {
			if port.HostIP != "127.0.0.1" {
				t.Errorf("%s publishes the port %s on %q", name, port.Published, port.HostIP)
			}
		}
		if job := len(service.Profiles) > 0; job != (name == "bulk") || job != (service.HealthCheck == nil) {
			t.Errorf("%s has the profiles %v and the health check %v", name, service.Profiles, service.HealthCheck)
		}
	}
	neo4j := services["neo4j"]
	if neo4j.Image != localdb.DefaultImage {
		t.Errorf("the image is %s, and the local database's %s", neo4j.Image, localdb.DefaultImage)
	}
	if data := neo4j.Volumes[0]; data.Type != types.VolumeTypeVolume || data.Source == "" || data.Target != "/data" {
		t.Errorf("the data is kept in %v", data)
	}
	for key, want := range map[string]string{
		"NEO4J_dbms_usage__report_enabled":                         "false",
		"NEO4J_server_http_enabled":                                "false",
		"NEO4J_dbms_security_allow__csv__import__from__file__urls": "false",
		"NEO4J_internal_dbms_cypher__ip__blocklist":                "0.0.0.0/0,::/0",
	} {
		if got := neo4j.Environment[key]; got == nil || *got != want {
			t.Errorf("%s is not %s", key, want)
		}
	}
}
