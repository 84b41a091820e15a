package api

import (
	"cmp"
	"errors"
	"log/slog"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/ingest"
)

// Options configure the handler. The zero Options serve the built-in rules to anyone who can reach the server
// under a loopback name, so set tokens, or put your own authentication in front, before listening elsewhere.
type Options struct {
	// ReadTokens and WriteTokens are bearer tokens of at least 16 characters. A write token also reads.
	// With none of either, no request needs one.
	ReadTokens, WriteTokens []string
	// AllowedHosts are the names, without ports, that a Host header may give besides those of loopback; "*" is any.
	// With tokens and no names, any is accepted.
	AllowedHosts []string
	// AllowedOrigins are the other origins, such as https://app.example.com, whose pages may call the API.
	AllowedOrigins []string
	// AllowCypher lets readers send their own read-only Cypher, which can read every model.
	AllowCypher bool

	// Catalog holds the queries; nil for the built-in ones.
	Catalog *cypher.Catalog
	// Rules give the findings; nil for all of the Catalog's.
	Rules []cypher.Rule
	// Ingest are the settings that uploads are loaded with.
	Ingest ingest.Options

	MaxUpload int64 // bytes of one upload; 1 GiB if zero
	MaxLoads  int   // uploads at a time, and as many repairs; 2 if zero
	MaxRows   int   // rows of one reply; 100,000 if zero
	MaxBytes  int64 // bytes of a query's answer; 64 MiB if zero
	CacheSize int64 // bytes of findings and indexes kept in memory, roughly; 256 MiB if zero

	// Logger gets a line for each request; nil for slog.Default().
	Logger *slog.Logger
}

func (o Options) withDefaults() (_ Options, err error) {
	if min(o.MaxUpload, o.MaxBytes, o.CacheSize, int64(o.MaxLoads), int64(o.MaxRows)) < 0 {
		return o, errors.New("a limit of the server cannot be negative")
	}
	o.MaxUpload = cmp.Or(o.MaxUpload, 1<<30)
	o.MaxLoads = cmp.Or(o.MaxLoads, 2)
	o.MaxRows = cmp.Or(o.MaxRows, 100_000)
	o.MaxBytes = cmp.Or(o.MaxBytes, 64<<20)
	o.CacheSize = cmp.Or(o.CacheSize, 256<<20)
	o.Logger = cmp.Or(o.Logger, slog.Default())
	if o.Catalog == nil {
		if o.Catalog, err = cypher.Load(); err != nil {
			return o, err
		}
	}
	if o.Rules == nil {
		o.Rules = o.Catalog.Rules()
	}
	return o, nil
}
