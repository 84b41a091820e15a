package cli

import (
	"cmp"
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/migrations"
)

// A build with no repository at hand sets these with -ldflags -X. Otherwise the toolchain records them.
var version, commit string

var pseudoVersionCommit = regexp.MustCompile(`\b[0-9a-f]{12}$`)

type buildVersion struct {
	Version     string `json:"version"`
	Commit      string `json:"commit"`
	StoreFormat int    `json:"storeFormat"`
	Go          string `json:"go"`
	Platform    string `json:"platform"`
}

func thisVersion() buildVersion {
	v := buildVersion{version, commit, migrations.Latest(), runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH}
	if info, ok := debug.ReadBuildInfo(); ok {
		v.Version = cmp.Or(v.Version, info.Main.Version)
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				v.Commit = cmp.Or(v.Commit, setting.Value)
			}
		}
	}
	// A module from a proxy has no repository, but its version may end in the commit.
	fromVersion := pseudoVersionCommit.FindString(v.Version)
	v.Version, v.Commit = cmp.Or(v.Version, "(devel)"), cmp.Or(v.Commit, fromVersion, "unknown")
	return v
}

func newVersionCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "version",
		Short: "Print the version, the commit and the store format",
		Args:  arguments(0, 0),
	}
	format := addFormat(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		v := thisVersion()
		if format.value == "json" {
			return report.JSON(a.out, v)
		}
		return a.printLines(v.String())
	}
	return cmd
}

func (v buildVersion) String() string {
	return fmt.Sprintf("loadpath %s, commit %s, store format %d, %s %s", v.Version, v.Commit, v.StoreFormat, v.Go, v.Platform)
}
