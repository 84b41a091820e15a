package localdb

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
)

const (
	pollInterval = 50 * time.Millisecond
	noticeAfter  = 2 * time.Second
	probeTimeout = 10 * time.Second
	startTimeout = 5 * time.Minute // after a crash, Neo4j first replays its log
	stopTimeout  = time.Minute
)

var errExited = errors.New("the local Neo4j stopped while starting")

// awaitAnswer waits until the server lets our user into its database.
func awaitAnswer(ctx context.Context, h home, r record, password string, options Options) error {
	began := time.Now()
	for {
		err := probe(ctx, r.uri(), password)
		var refusal *neo4j.Neo4jError
		switch {
		case err == nil:
			return nil
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case !r.alive(ctx, h):
			return fmt.Errorf("%w: %s", errExited, lastWords(ctx, h, r))
		case errors.As(err, &refusal) && refusal.HasSecurityCode():
			return fmt.Errorf("the local Neo4j refuses the password in %s: %s", h.passwordFile(), refusal.Msg)
		case time.Since(began) > startTimeout:
			return fmt.Errorf("the local Neo4j does not answer (see %s, and try `loadpath db stop`): %w", h.neo4j("logs"), err)
		case time.Since(began) > noticeAfter:
			options.report("Waiting for Neo4j to answer")
			options.Progress = nil
		}
		if err := pause(ctx); err != nil {
			return err
		}
	}
}

// probe opens a transaction, which needs the database to be online but not the query planner to be loaded.
func probe(ctx context.Context, uri, password string) error {
	ctx, cancel := context.WithTimeout(ctx, probeTimeout)
	defer cancel()
	driver, err := neo4j.NewDriverWithContext(uri, neo4j.BasicAuth(user, password, ""), func(c *config.Config) {
		c.TelemetryDisabled = true
	})
	if err != nil {
		return err
	}
	defer func() { _ = driver.Close(ctx) }()
	session := driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: "neo4j"})
	defer func() { _ = session.Close(ctx) }()
	tx, err := session.BeginTransaction(ctx)
	if err != nil {
		return err
	}
	return tx.Rollback(ctx)
}

// lastWords gives the cause of a server's end, and where to read more.
func lastWords(ctx context.Context, h home, r record) string {
	if r.Container != "" {
		return fmt.Sprintf("%s (see `docker logs %s`)", rootCause(containerLog(ctx, r.Container)), r.Container)
	}
	log, _ := os.ReadFile(h.logFile())
	return fmt.Sprintf("%s (see %s)", rootCause(string(log)), h.logFile())
}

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
		if _, after, found := strings.Cut(line, "ERROR"); found && firstError == "" {
			firstError = strings.TrimLeft(after, "]: ")
		}
	}
	return cmp.Or(cause, firstError, last, "it left no message")
}

func pause(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(pollInterval):
		return nil
	}
}
