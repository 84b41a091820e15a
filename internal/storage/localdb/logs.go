package localdb

import (
	"context"
	"fmt"
	"os"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

// lastWords gives the cause of a server's end, and where to read more.
func lastWords(ctx context.Context, h home, r record) string {
	if r.Container != "" {
		return fmt.Sprintf("%s (see `docker logs %s`)", tool.RootCause(containerLog(ctx, r.Container)), r.Container)
	}
	return explain(h.logFile())
}

// serverOutput is what the server has printed since it started.
func serverOutput(ctx context.Context, h home, r record) string {
	if r.Container != "" {
		return containerLog(ctx, r.Container)
	}
	log, _ := os.ReadFile(h.logFile())
	return string(log)
}

func explain(logFile string) string {
	log, _ := os.ReadFile(logFile)
	return fmt.Sprintf("%s (see %s)", tool.RootCause(string(log)), logFile)
}
