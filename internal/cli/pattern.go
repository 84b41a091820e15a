package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/read/glob"
)

// expandPatterns puts in place of a pattern the one file that it matches, for each command whose call has one FILE.
// A pattern that matches none stays, as it may be a model's name.
func expandPatterns(cmd *cobra.Command, args []string) error {
	if !strings.Contains(cmd.Use, " FILE") {
		return nil
	}
	for i, arg := range args {
		if !glob.IsPattern(arg) || !strings.ContainsAny(arg, "*?") && !ifcExtension.MatchString(arg) {
			continue
		}
		switch jobs := ingest.Plan(arg); {
		case len(jobs) > 1:
			return fmt.Errorf("%s matches %d files, such as %s and %s, and %s takes one; `loadpath ingest` loads them all, and `loadpath open` checks each",
				arg, len(jobs), jobs[0].File, jobs[1].File, cmd.Name())
		case jobs[0].Problem() == nil:
			args[i] = jobs[0].File
		}
	}
	return nil
}
