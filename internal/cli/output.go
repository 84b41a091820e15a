package cli

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/internal/disk"
)

// outputFlags say where a result goes, and in which format.
type outputFlags struct {
	cmd    *cobra.Command
	format *choice
	path   string
}

// addOutputFlags adds --output beside a command's --format.
func addOutputFlags(cmd *cobra.Command, format *choice) *outputFlags {
	f := &outputFlags{cmd: cmd, format: format}
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write to this `file`; its extension gives the format, unless --format does")
	callOnly(cmd.Flags(), "output")
	return f
}

var formatOfExtension = map[string]string{
	".json": "json", ".csv": "csv", ".xml": "junit", ".bcf": "bcf", ".bcfzip": "bcf", ".html": "html", ".htm": "html", ".graphml": "graphml",
}

// foreignExtensions promise a format that no command writes. Any extension that promises none, such as .txt or .log,
// gets the command's default.
var foreignExtensions = strings.Fields(`.xlsx .xlsm .xls .ods .tsv .pdf .docx .doc .odt .rtf .pptx .xhtml .png .jpg .jpeg .svg
	.yaml .yml .toml .jsonl .ndjson .sarif .gexf .gml .dot .parquet .sqlite .dwg .dxf .glb .gltf .obj .stl`)

func (f *outputFlags) takeFormatFromName() error {
	extension := strings.ToLower(filepath.Ext(f.path))
	implied := formatOfExtension[extension]
	switch {
	case f.cmd.Flags().Changed("format"):
	case slices.Contains(f.format.choices, implied):
		f.format.value = implied
	case extension == ".xml" && f.format.value == "source": // ifcXML
	case implied != "" || slices.Contains(foreignExtensions, extension):
		hint := ""
		if strings.HasPrefix(extension, ".xls") && slices.Contains(f.format.choices, "csv") {
			hint = ". For Excel, name a .csv file and add --bom"
		}
		return usagef("%s does not write %s files; its formats are %s. To use that name all the same, give --format%s",
			f.cmd.Name(), extension, strings.Join(f.format.choices, ", "), hint)
	}
	return nil
}

func (f *outputFlags) toFile() bool { return f.path != "" && f.path != "-" }

// prepare settles the format and finds what is wrong with the destination, before any work is done. The formats
// that are binary never go to a terminal.
func (f *outputFlags) prepare(a *app, inputs []string, binary ...string) error {
	if err := f.takeFormatFromName(); err != nil {
		return err
	}
	if !f.toFile() {
		return f.refuseTerminal(a.out, binary)
	}
	existing, err := os.Stat(f.path)
	switch {
	case err == nil && existing.IsDir():
		return fmt.Errorf("--output %s is a folder", f.path)
	case err == nil && !existing.Mode().IsRegular():
		return f.checkDevice(existing, binary)
	}
	for _, input := range inputs {
		if read, err := os.Stat(input); err == nil && existing != nil && os.SameFile(read, existing) {
			return fmt.Errorf("--output %s would overwrite the file that is being read", f.path)
		}
	}
	if err := disk.CheckReplace(resolved(f.path)); err != nil {
		return fileError(f.path, err)
	}
	trial, err := createBeside(resolved(f.path))
	if err != nil {
		return fileError(f.path, err)
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}

func (f *outputFlags) checkDevice(device fs.FileInfo, binary []string) error {
	if device.Mode()&fs.ModeCharDevice == 0 { // a pipe, whose reader would take a trial for the end
		return nil
	}
	file, err := os.OpenFile(f.path, os.O_WRONLY, 0)
	if err != nil {
		return fileError(f.path, err)
	}
	defer file.Close()
	return f.refuseTerminal(file, binary)
}

func (f *outputFlags) refuseTerminal(w io.Writer, binary []string) error {
	if slices.Contains(binary, f.format.value) && isTerminal(w) {
		return usagef("the format %s is not for a terminal: name a file with --output, or redirect it", f.format.value)
	}
	return nil
}

func (f *outputFlags) write(a *app, content func(io.Writer) error) error {
	if f.format.value == "csv" {
		content = a.markedIfAsked(content)
	}
	if !f.toFile() {
		return content(a.out)
	}
	err := writeWhole(f.path, content)
	if failed := (*fs.PathError)(nil); errors.As(err, &failed) {
		return fileError(f.path, failed) // under the user's name for it, not the temporary one
	}
	return err
}

// style colours and fits text for a terminal, and for nothing else.
func (f *outputFlags) style(a *app, all bool) report.Style {
	style := report.Style{All: all}
	if file, ok := a.out.(*os.File); ok && !f.toFile() && isTerminal(file) {
		style.Width, _, _ = term.GetSize(int(file.Fd()))
		style.Color = os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && enableColor(file)
	}
	return style
}

// writeWhole leaves at path either all of the content or what was there before. A device or pipe is written as it is.
func writeWhole(path string, content func(io.Writer) error) error {
	existing, err := os.Stat(path)
	if err == nil && !existing.Mode().IsRegular() {
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(content(device), device.Close())
	}
	path = resolved(path)
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	defer file.Close()
	if existing != nil {
		_ = file.Chmod(existing.Mode().Perm()) // some file systems have no modes
	}
	buffered := bufio.NewWriter(file)
	if err := content(buffered); err != nil {
		return err
	}
	for _, step := range []func() error{buffered.Flush, file.Sync, file.Close} {
		if err := step(); err != nil {
			return err
		}
	}
	return disk.Replace(file.Name(), path)
}

// resolved follows a symbolic link, so that its target is replaced and not the link.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// createBeside is os.CreateTemp with the mode of any other new file.
func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".loadpath-"+rand.Text()+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // the umask decides
}
