package localdb

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"
)

// lastWords gives the cause of a server's end, and where to read more.
func lastWords(ctx context.Context, h home, r record) string {
	if r.Container != "" {
		return fmt.Sprintf("%s (see `docker logs %s`)", rootCause(containerLog(ctx, r.Container)), r.Container)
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
	return fmt.Sprintf("%s (see %s)", rootCause(string(log)), logFile)
}

var errorLine = regexp.MustCompile(`(?:\bERROR\b[]:]*|^Exception in thread "main" \S+:) +(.+)`)

// rootCause picks from a Java program's output the innermost cause, else the first error, else the last line.
func rootCause(output string) string {
	var cause, firstError, last string
	for line := range strings.Lines(output) {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		last = line
		if _, after, found := strings.Cut(line, "Caused by: "); found {
			cause = after
		}
		if match := errorLine.FindStringSubmatch(line); match != nil && firstError == "" {
			firstError = match[1]
		}
	}
	return cmp.Or(cause, firstError, last, "it left no message")
}
