package graphdb

import (
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Community has one database, so servers with two are stood in for.
func TestChooseDatabase(t *testing.T) {
	refusal := func(code string) error { return unavailable(&neo4j.Neo4jError{Code: code}) }
	absent, forbidden := refusal("Neo.ClientError.Database.DatabaseNotFound"), refusal("Neo.ClientError.Security.Forbidden")
	for name, server := range map[string]struct {
		homeErr, usualErr error
		usualHasStore     bool
		want              string
	}{
		"only a home database":        {usualErr: absent, want: "a1b2"},
		"neo4j is someone else's":     {usualErr: forbidden, want: "a1b2"},
		"neo4j has no store":          {want: "a1b2"},
		"neo4j has the store":         {usualHasStore: true, want: "neo4j"},
		"the home database is gone":   {homeErr: absent, usualHasStore: true, want: "neo4j"},
		"neo4j cannot be asked today": {usualErr: refusal("Neo.TransientError.General.DatabaseUnavailable")},
	} {
		got, err := chooseDatabase(func(database, _ string) (answer, error) {
			if database == "" {
				return answer{"a1b2", true}, server.homeErr
			}
			return answer{database, server.usualHasStore}, server.usualErr
		})
		if got != server.want || (err != nil) != (server.want == "") {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}
