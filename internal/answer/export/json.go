package export

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"iter"

	"github.com/loadpath/loadpath/internal/answer/report"
)

// JSON writes {model, revision, nodes, edges}, with each node and edge on a line of its own.
func (g Graph) JSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	model, err := compactJSON(g.revision.Model)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, `{"model":%s,"revision":%d,"nodes":[`, model, g.revision.Number)
	if err := jsonElements(out, g.nodes); err != nil {
		return err
	}
	fmt.Fprint(out, "\n],\"edges\":[")
	if err := jsonElements(out, g.edges); err != nil {
		return err
	}
	fmt.Fprint(out, "\n]}\n")
	return out.Flush()
}

func jsonElements[T any](w io.Writer, values iter.Seq2[T, error]) error {
	separator := "\n"
	for value, err := range values {
		if err != nil {
			return err
		}
		text, err := compactJSON(value)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "%s%s", separator, text); err != nil {
			return err
		}
		separator = ",\n"
	}
	return nil
}

func compactJSON(value any) ([]byte, error) {
	var text bytes.Buffer
	err := report.JSONLine(&text, value)
	return bytes.TrimSuffix(text.Bytes(), []byte("\n")), err
}
