package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/localdb"
	"github.com/loadpath/loadpath/migrations"
	"github.com/loadpath/loadpath/store"
)

// dbState is what other Neo4j tools need to attach. It never holds the password.
type dbState struct {
	Running      bool   `json:"running"`
	URI          string `json:"uri"`
	User         string `json:"user"`
	PasswordFile string `json:"passwordFile"`
	Home         string `json:"home,omitempty"` // of the local database only
	PID          int    `json:"pid,omitempty"`
	Container    string `json:"container,omitempty"`
	StoreFormat  int    `json:"storeFormat,omitempty"` // after migrating
}

func newDBCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "db",
		Short: "Start, stop, ask after or migrate the database",
		Long: `Any command that needs the local database starts and migrates it, and leaves it running.
With --neo4j-uri, status and migrate are about that server, and the local database is left alone.`,
		Args: cobra.ArbitraryArgs,
		RunE: func(*cobra.Command, []string) error { return usagef("choose one of db start, stop, status or migrate") },
	}
	add := func(name, short string, action func(context.Context) (dbState, error)) {
		sub := &cobra.Command{Use: name, Short: short, Args: arguments(0, 0)}
		format := addFormat(sub)
		sub.RunE = func(cmd *cobra.Command, _ []string) error {
			state, err := action(cmd.Context())
			if err != nil {
				return err
			}
			if format.value == "json" {
				return report.JSON(a.out, state)
			}
			return a.printLines(state.lines()...)
		}
		cmd.AddCommand(sub)
	}
	add("start", "Start the local database and migrate it", a.migrateDB)
	add("stop", "Stop the local database; the models stay", a.stopDB)
	add("status", "Say whether the database runs, and how other tools can attach", a.dbStatus)
	add("migrate", "Bring the database to the store format of this release", a.migrateDB)
	return cmd
}

func (a *app) migrateDB(ctx context.Context) (dbState, error) {
	if _, err := a.open(ctx); err != nil {
		return dbState{}, err
	}
	state, err := a.dbStatus(ctx)
	state.StoreFormat = migrations.Latest()
	return state, err
}

func (a *app) stopDB(ctx context.Context) (dbState, error) {
	if a.server.URI != "" {
		return dbState{}, usagef(`loadpath does not stop a configured server; to stop the local database, add --neo4j-uri ""`)
	}
	return localState(localdb.Stop(ctx, a.localOptions()))
}

func (a *app) dbStatus(ctx context.Context) (dbState, error) {
	if a.server.URI == "" {
		return localState(localdb.Status(ctx, a.localOptions()))
	}
	config, err := a.storeConfig(ctx)
	if err != nil {
		return dbState{}, err
	}
	state := dbState{URI: config.URI, User: config.User, PasswordFile: a.passwordFile}
	// Not store.Open, which would migrate.
	db, err := graphdb.Open(ctx, graphdb.Config{URI: config.URI, User: config.User, Password: config.Password})
	if errors.Is(err, store.ErrUnavailable) {
		a.say("%v", err)
		return state, nil
	}
	if err != nil {
		return dbState{}, err
	}
	state.Running = true
	return state, db.Close(ctx)
}

func localState(s localdb.Server, err error) (dbState, error) {
	if err != nil {
		return dbState{}, localError(err)
	}
	return dbState{
		Running: s.Running, URI: s.URI, User: s.User, PasswordFile: s.PasswordFile,
		Home: s.Home, PID: s.PID, Container: s.Container,
	}, nil
}

func (s dbState) lines() []string {
	var lines []string
	add := func(label, value string) {
		if value != "" && value != "0" {
			lines = append(lines, fmt.Sprintf("%-14s %s", label, value))
		}
	}
	switch {
	case s.Running:
		add("Neo4j", "running")
	case s.Home == "":
		add("Neo4j", "not available")
	default:
		add("Neo4j", "stopped")
	}
	add("URI", s.URI)
	if s.Running {
		add("User", s.User)
		add("Password file", s.PasswordFile)
	}
	add("Home", s.Home)
	add("Process", strconv.Itoa(s.PID))
	add("Container", s.Container)
	add("Store format", strconv.Itoa(s.StoreFormat))
	return lines
}
