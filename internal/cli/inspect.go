package cli

import (
	"fmt"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/storage/load"
	"github.com/loadpath/loadpath/store"
)

type inspection struct {
	Schema      string         `json:"schema"`
	Application string         `json:"application,omitempty"`
	Format      string         `json:"format"`
	Counts      map[string]int `json:"counts"`
	Notes       []string       `json:"notes"`
	Verdict     *store.Verdict `json:"verdict,omitempty"`
}

func newInspectCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "inspect FILE",
		Short:   "Count what a file holds, and say whether it stands, with no database",
		Example: "  loadpath inspect tower.ifc\n  loadpath inspect tower.ifc --verdict\n  xz -dc tower.ifc.xz | loadpath inspect -",
		Args:    arguments(1, 1),
	}
	format, flags := addFormat(cmd), addAnalysisFlags(cmd)
	wantsVerdict := cmd.Flags().Bool("verdict", false, "also decide whether the frame stands; the exit status stays 0")
	callOnly(cmd.Flags(), "verdict")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		document, err := a.decode(args[0], flags.readFlags)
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
		if *wantsVerdict {
			model, err := flags.analyze(args[0], document)
			if err != nil {
				return err
			}
			found.Verdict, found.Notes = new(load.Verdict(model)), append([]string{}, model.Notes...)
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
	if v := i.Verdict; v != nil {
		add("As linked", string(v.AsLinked))
		add("As repaired", string(v.AsRepaired))
		add("Mechanisms", humanize.Comma(int64(v.Mechanisms)))
		add("Verdict", v.Sentence())
	}
	for _, note := range i.Notes {
		add("Note", note)
	}
	return lines
}
