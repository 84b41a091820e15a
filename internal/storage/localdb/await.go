package localdb

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

const (
	probeTimeout = 10 * time.Second
	startTimeout = 5 * time.Minute // after a crash, Neo4j first replays its log
	stopTimeout  = time.Minute
)

var (
	//go:embed statements/ping.cypher
	pingStatement string
	//go:embed statements/failure.cypher
	failureStatement string

	errExited  = errors.New("the local Neo4j stopped while starting")
	errOffline = errors.New("the local Neo4j cannot open its data")
)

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
		case errors.Is(err, errOffline), time.Since(began) > probeTimeout && h.nearlyFull():
			// Stopped, so that the next command tries again once the cause is mended.
			return errors.Join(fmt.Errorf("%w: %s", errOffline, explain(h.neo4j("logs", "debug.log"))), kill(ctx, h, r))
		case errors.As(err, &refusal) && refusal.HasSecurityCode():
			return fmt.Errorf("the local Neo4j refuses the password in %s: delete that file to get a new one (the models stay)", h.passwordFile())
		case time.Since(began) > startTimeout:
			return fmt.Errorf("the local Neo4j does not answer (see %s, and try `loadpath db stop`): %w", h.neo4j("logs"), err)
		case time.Since(began) > tool.NoticeAfter:
			options.Progress.Report("Waiting for Neo4j to answer")
			options.Progress = nil
		}
		if err := tool.Pause(ctx); err != nil {
			return err
		}
	}
}

// probe returns nil if the database answers, and errOffline if it never will.
func probe(ctx context.Context, uri, password string) error {
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	driver, err := neo4j.NewDriverWithContext(uri, neo4j.BasicAuth(user, password, ""), func(c *config.Config) {
		c.TelemetryDisabled = true
		c.ConnectionAcquisitionTimeout = probeTimeout // another program on the port may never answer
	})
	if err != nil {
		return err
	}
	defer func() { _ = driver.Close(ctx) }()

	// Not ExecuteQuery, which retries with pauses of seconds.
	run := func(database, text string) ([]*neo4j.Record, error) {
		session := driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: database})
		defer func() { _ = session.Close(ctx) }()
		result, err := session.Run(ctx, text, nil)
		if err != nil {
			return nil, err
		}
		return result.Collect(ctx)
	}
	_, err = run("neo4j", pingStatement)
	var refusal *neo4j.Neo4jError
	if errors.As(err, &refusal) && strings.Contains(refusal.Msg, "needs to be restarted") {
		return errOffline // it stays up after a write has failed, and refuses everything
	}
	if errors.As(err, &refusal) && refusal.IsRetriableTransient() {
		if failures, _ := run("system", failureStatement); len(failures) > 0 {
			return errOffline
		}
	}
	return err
}
