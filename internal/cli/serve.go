package cli

import (
	"fmt"
	"log/slog"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/internal/read/textfile"
)

const defaultListen = "127.0.0.1:8080"

func newServeCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the REST API and the viewer",
		Long: `Serve the REST API under /v1, its description at /openapi.json, and the viewer at /.

On loopback no token is needed. Any other address needs at least one: a read token
may look, and a write token may also upload and delete.`,
		Example: "  loadpath serve\n  " + envName("write-token") + "=$(openssl rand -hex 32) loadpath serve --listen :8443 --tls-cert cert.pem --tls-key key.pem",
		Args:    arguments(0, 0),
	}
	flags := addServeFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		settings, err := flags.settings(a)
		if err != nil {
			return err
		}
		return a.serve(cmd.Context(), settings, func(url string) {
			a.progress("Serving on %s", url)
		})
	}
	return cmd
}

type serveFlags struct {
	serveSettings
	rules *ruleFlags
	load  *loadFlags

	tokenFile                      string
	logFormat, logLevel            *choice
	maxUpload, maxBytes, cacheSize byteSize
	maxLoads, maxRows              positive
}

func addServeFlags(cmd *cobra.Command) *serveFlags {
	f := &serveFlags{
		rules: addRuleFlags(cmd), load: addLoadFlags(cmd),
		logFormat: addChoice(cmd, "log-format", "format of the log", "text", "json"),
		logLevel:  addChoice(cmd, "log-level", "the least level that is logged", "info", "debug", "warn", "error"),
		maxUpload: 1 << 30, maxBytes: 64 << 20, cacheSize: 256 << 20, maxLoads: 2, maxRows: 100_000,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.listen, "listen", defaultListen, "listen on this `HOST:PORT`; port 0 takes a free one")
	flags.StringVar(&f.certFile, "tls-cert", "", "serve HTTPS with the certificate chain in this PEM `file`")
	flags.StringVar(&f.keyFile, "tls-key", "", "the certificate's key, in a PEM `file`")
	flags.DurationVar(&f.shutdownTimeout, "shutdown-timeout", 30*time.Second, "how long requests get to finish when the server is stopped")

	flags.StringSliceVar(&f.options.ReadTokens, "read-token", nil, "a bearer `token` that may read; safer in "+envName("read-token")+" or a file")
	flags.StringSliceVar(&f.options.WriteTokens, "write-token", nil, "a bearer `token` that may also upload and delete; safer in "+envName("write-token")+" or a file")
	flags.StringVar(&f.tokenFile, "token-file", "", "read tokens from this `file`, whose lines are: read TOKEN, or write TOKEN")
	flags.StringSliceVar(&f.options.AllowedHosts, "allow-host", nil, "answer to this `name` besides localhost (default with tokens: to any)")
	flags.StringSliceVar(&f.options.AllowedOrigins, "allow-origin", nil, "let the pages of this `origin` call the API")
	flags.BoolVar(&f.options.AllowCypher, "allow-cypher", false, "let readers send their own read-only Cypher, which can read every model")

	flags.Var(&f.maxUpload, "max-upload", "refuse a larger upload")
	flags.Var(&f.maxLoads, "max-loads", "uploads that are loaded at once; more are refused")
	flags.Var(&f.maxRows, "max-rows", "refuse an answer with more rows")
	flags.Var(&f.maxBytes, "max-bytes", "refuse a larger answer to a query")
	flags.Var(&f.cacheSize, "cache-size", "memory for findings and indexes, roughly")
	return f
}

func (f *serveFlags) settings(a *app) (settings serveSettings, err error) {
	settings = f.serveSettings
	options := &settings.options
	options.Ingest, options.Logger = f.load.options(), f.logger(a)
	options.MaxUpload, options.MaxBytes, options.CacheSize = int64(f.maxUpload), int64(f.maxBytes), int64(f.cacheSize)
	options.MaxLoads, options.MaxRows = int(f.maxLoads), int(f.maxRows)
	if options.Catalog, err = f.rules.catalog.load(); err != nil {
		return settings, err
	}
	if options.Rules, err = f.rules.rules(); err != nil {
		return settings, err
	}
	a.warnOfUnknownNames(options.Rules)
	if f.tokenFile != "" {
		err = readTokens(f.tokenFile, options)
	}
	return settings, err
}

func (f *serveFlags) logger(a *app) *slog.Logger {
	var level slog.Level
	_ = level.UnmarshalText([]byte(f.logLevel.value)) // one of the choices
	if a.quiet {
		level = max(level, slog.LevelWarn)
	}
	if f.logFormat.value == "json" {
		return slog.New(slog.NewJSONHandler(a.log, &slog.HandlerOptions{Level: level}))
	}
	return slog.New(slog.NewTextHandler(a.log, &slog.HandlerOptions{Level: level}))
}

// readTokens names a bad line by its number alone, since it may hold a token.
func readTokens(path string, options *api.Options) error {
	text, err := textfile.Read(path)
	if err != nil {
		return fmt.Errorf("token file: %w", err)
	}
	byScope := map[string]*[]string{"read": &options.ReadTokens, "write": &options.WriteTokens}
	found := false
	for i, line := range strings.Split(text, "\n") {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		tokens := byScope[words[0]]
		if tokens == nil || len(words) != 2 {
			return fmt.Errorf("%s:%d: write a line as `read TOKEN` or `write TOKEN`", path, i+1)
		}
		*tokens, found = append(*tokens, words[1]), true
	}
	if !found {
		return fmt.Errorf("%s holds no token", path)
	}
	return nil
}
