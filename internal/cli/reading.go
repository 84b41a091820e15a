package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/topology"
)

// standardInput is the argument for it, and stdinName what messages call it.
const (
	standardInput = "-"
	stdinName     = "stdin"
)

// readFlags are the limits on reading a file.
type readFlags struct {
	maxFileSize byteSize
	maxNesting  positive
	encoding    codePage
}

func addReadFlags(cmd *cobra.Command) *readFlags {
	f := &readFlags{maxFileSize: byteSize(source.DefaultMaxFileSize), maxNesting: source.DefaultMaxNesting}
	cmd.Flags().Var(&f.maxFileSize, "max-file-size", "refuse a larger file, also after unzipping")
	cmd.Flags().Var(&f.encoding, "encoding", "the code page, such as windows-1250, of a file that is not in Unicode (default: a guess)")
	cmd.Flags().Var(&f.maxNesting, "max-nesting", "refuse a file whose lists nest deeper")
	return f
}

func (f *readFlags) limits() source.Limits {
	return source.Limits{MaxFileSize: int64(f.maxFileSize), MaxNesting: int(f.maxNesting), Encoding: string(f.encoding)}
}

// decode reads a file or standard input with no database.
func (a *app) decode(path string, f *readFlags) (*source.Document, error) {
	read := func() ([]byte, error) { return source.ReadFile(path, f.limits()) }
	if path == standardInput {
		read, path = func() ([]byte, error) { return source.Read(a.in, 0, f.limits()) }, stdinName
	}
	data, err := read()
	if err != nil {
		return nil, fileError(path, err)
	}
	document, err := source.Decode(data, f.limits())
	if err != nil {
		return nil, fileError(path, err)
	}
	return document, nil
}

// analysisFlags are the settings of every command that analyses a file.
type analysisFlags struct {
	*readFlags
	flags       *pflag.FlagSet
	touch, near length
	budget      amount
	maxChain    positive
}

func addAnalysisFlags(cmd *cobra.Command) *analysisFlags {
	defaults := analysis.Defaults()
	f := &analysisFlags{
		readFlags: addReadFlags(cmd), flags: cmd.Flags(),
		touch: length(defaults.Touch), near: length(defaults.Near), budget: amount(defaults.Budget), maxChain: source.DefaultMaxChain,
	}
	f.flags.Var(tolerance{&f.touch, 0.1}, "touch", "things this close are touching; in metres unless it ends in mm or cm")
	f.flags.Var(tolerance{&f.near, 1}, "near", "things this close are near")
	f.flags.Var(&f.budget, "verdict-budget", "billions of operations after which a part's verdict is unknown")
	f.flags.Var(&f.maxChain, "max-chain", "the longest chain of placements or mapped items that is followed")
	return f
}

func (f *analysisFlags) analysis() analysis.Options {
	options := analysis.Options{Tolerances: topology.Tolerances{Touch: float64(f.touch)}, Budget: float64(f.budget)}
	if f.flags.Changed("near") { // otherwise it grows with a larger touch
		options.Near = float64(f.near)
	}
	return options
}

// analyze maps a document and runs the analyses on it, with no database.
func (f *analysisFlags) analyze(path string, document *source.Document) (*topology.Model, error) {
	options, err := f.analysis().Settled()
	if err != nil {
		return nil, usagef("%v", err)
	}
	model, err := ifc.Map(document, ifc.Options{MaxChain: int(f.maxChain)})
	if err != nil {
		return nil, fileError(path, err)
	}
	analysis.Run(model, options)
	return model, nil
}

// loadFlags are the settings of every command that loads files.
type loadFlags struct {
	*analysisFlags
	keepSource bool
	contacts   bool
	writers    positive
}

func addLoadFlags(cmd *cobra.Command) *loadFlags {
	f := &loadFlags{analysisFlags: addAnalysisFlags(cmd), writers: 2}
	f.flags.BoolVar(&f.keepSource, "keep-source", true, "keep the file, compressed, with its revision")
	f.flags.BoolVar(&f.contacts, "contacts", true, "read the bodies of beams, columns, slabs and walls, and find which touch")
	f.flags.Var(&f.writers, "writers", "transactions that write at once")
	return f
}

func (f *loadFlags) options() ingest.Options {
	a := f.analysis()
	return ingest.Options{
		Touch: a.Touch, Near: a.Near, VerdictBudget: a.Budget, DiscardSource: !f.keepSource, Writers: int(f.writers),
		MaxFileSize: int64(f.maxFileSize), MaxNesting: int(f.maxNesting), MaxChain: int(f.maxChain), Encoding: string(f.encoding),
		SkipContacts: !f.contacts,
	}
}
