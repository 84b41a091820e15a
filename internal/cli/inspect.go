package cli

import (
	"fmt"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/internal/read/ifc"
)

type inspection struct {
	Schema      string         `json:"schema"`
	Application string         `json:"application,omitempty"`
	Format      string         `json:"format"`
	Counts      map[string]int `json:"counts"`
	Notes       []string       `json:"notes"`
}

func newInspectCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "inspect FILE",
		Short:   "Count what a file holds, with no database",
		Example: "  loadpath inspect tower.ifc\n  gunzip -c tower.ifc.gz | loadpath inspect -",
		Args:    arguments(1, 1),
	}
	format, limits := addFormat(cmd), addReadFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		document, err := a.decode(args[0], limits)
		if err != nil {
			return err
		}
		s := ifc.Inspect(document)
		found := inspection{
			Schema: s.Schema, Application: s.Application, Format: string(document.Format), Notes: append([]string{}, s.Notes...),
			Counts: map[string]int{
				"members": s.Members, "connections": s.Connections, "links": s.Links,
				"eccentricLinks": s.EccentricLinks, "joints": s.Joints, "orphans": s.Orphans,
			},
		}
		if format.value == "json" {
			return report.JSON(a.out, found)
		}
		return a.printLines(found.lines()...)
	}
	return cmd
}

func (i inspection) lines() (lines []string) {
	add := func(label, value string) { lines = append(lines, fmt.Sprintf("%-13s%s", label, value)) }
	count := func(name string) string { return humanize.Comma(int64(i.Counts[name])) }
	add("Schema", fmt.Sprintf("%s (%s)", i.Schema, i.Format))
	if i.Application != "" {
		add("Written by", i.Application)
	}
	add("Members", count("members"))
	add("Connections", fmt.Sprintf("%s (%s with no link)", count("connections"), count("orphans")))
	add("Links", fmt.Sprintf("%s (%s eccentric)", count("links"), count("eccentricLinks")))
	add("Joints", count("joints"))
	for _, note := range i.Notes {
		add("Note", note)
	}
	return lines
}
