package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/loadpath/loadpath/internal/read/textfile"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/localdb"
	"github.com/loadpath/loadpath/store"
)

// database is the settings that say which Neo4j to use, and the connection once there is one.
type database struct {
	server       store.Config // with no URI for the local database
	passwordFile string
	local        localdb.Options

	opened *store.Store
}

func (d *database) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&d.server.URI, "neo4j-uri", "", "use this Neo4j server, cluster or Aura instance in place of the local database")
	flags.StringVar(&d.server.User, "neo4j-user", "neo4j", "user on that server")
	flags.StringVar(&d.server.Password, "neo4j-password", "", "password on that server; safer in "+envName("neo4j-password")+" or a file")
	flags.StringVar(&d.passwordFile, "neo4j-password-file", "", "read that password from this `file`")
	flags.StringVar(&d.server.Database, "neo4j-database", "", "database on that server (default: the user's home database, or neo4j if that holds a store)")
	flags.DurationVar(&d.server.QueryTimeout, "query-timeout", graphdb.DefaultQueryTimeout, "the longest that one rule or query may run")
	flags.DurationVar(&d.server.WriteRetry, "write-retry", graphdb.DefaultPatience, "how long a write waits for a lost server to come back")
	flags.StringVar(&d.local.Home, "home", "", "`folder` of the local database (default: loadpath in the user's data folder)")
	flags.StringVar(&d.local.Heap, "local-heap", "", "Java heap of the local database, such as 4g (default: by the machine's memory)")
	flags.StringVar(&d.local.PageCache, "local-page-cache", "", "page cache of the local database (default: by the machine's memory)")
	flags.StringVar(&d.local.Image, "neo4j-image", localdb.DefaultImage, "Neo4j image for the local database, where it runs in Docker")
}

func (a *app) localOptions() localdb.Options {
	options := a.local
	options.Progress = func(message string) { a.progress("%s", message) }
	return options
}

// storeConfig starts the local database unless a server is configured.
func (a *app) storeConfig(ctx context.Context) (store.Config, error) {
	config := a.server
	if config.QueryTimeout < time.Millisecond || config.WriteRetry <= 0 {
		return config, usagef("--query-timeout and --write-retry must be above zero")
	}
	if config.URI == "" {
		server, err := localdb.Start(ctx, a.localOptions())
		if err != nil {
			return config, localError(err)
		}
		config.URI, config.User, config.Password, config.Database = server.URI, server.User, server.Password, ""
		return config, nil
	}
	if a.passwordFile != "" && config.Password == "" {
		password, err := textfile.Read(a.passwordFile)
		if err != nil {
			return config, fmt.Errorf("password file: %w", err)
		}
		config.Password = strings.TrimRight(password, "\n")
	}
	return config, nil
}

// open connects and migrates, once. Main closes the connection.
func (a *app) open(ctx context.Context) (*store.Store, error) {
	if a.opened != nil {
		return a.opened, nil
	}
	config, err := a.storeConfig(ctx)
	if err != nil {
		return nil, err
	}
	if a.server.URI != "" {
		a.opened, err = store.Open(ctx, config)
		return a.opened, err
	}
	host := localHost{a.localOptions()}
	if a.opened, err = store.Open(ctx, config); err != nil {
		return nil, cmp.Or(host.Cause(ctx), err)
	}
	graphdb.Of(a.opened).SetHost(host)
	return a.opened, nil
}

// mustStart reports whether open would have to start the local database.
func (a *app) mustStart(ctx context.Context) bool {
	if a.server.URI != "" || a.opened != nil {
		return false
	}
	server, err := localdb.Status(ctx, a.localOptions())
	return err != nil || !server.Running
}

func (d *database) close(ctx context.Context, cmd *cobra.Command) {
	if d.opened == nil {
		return
	}
	_ = d.opened.Close(ctx)
	if onlyStarted := cmd.HasParent() && cmd.Parent().Name() == "db"; d.server.URI == "" && !onlyStarted {
		localdb.Learn(context.WithoutCancel(ctx), d.local)
	}
}
