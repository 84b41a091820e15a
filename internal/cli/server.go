package cli

import (
	"context"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/loadpath/loadpath/api"
)

// serveSettings say how to run the HTTP server.
type serveSettings struct {
	listen            string
	certFile, keyFile string
	shutdownTimeout   time.Duration
	options           api.Options // with a Logger
}

// serve answers requests until ctx ends, and then lets those in progress finish. It tells ready the server's address.
func (a *app) serve(ctx context.Context, settings serveSettings, ready func(url string)) error {
	// The certificate and the address are tried before a local database is started.
	tlsConfig, err := settings.tlsConfig()
	if err != nil {
		return err
	}
	listener, err := settings.bind()
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }()
	st, err := a.open(ctx)
	if err != nil {
		return err
	}
	handler, err := api.New(st, settings.options)
	if err != nil {
		return err
	}

	log := settings.options.Logger
	if a.server.URI == "" {
		go keepUp(ctx, st, log)
	}
	// The handler sets deadlines for bodies and replies as they move, so that large ones are not cut off.
	server := &http.Server{
		Handler: handler, TLSConfig: tlsConfig, ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 30 * time.Second, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 64 << 10,
	}
	failed := make(chan error, 1)
	if tlsConfig != nil {
		go func() { failed <- server.ServeTLS(listener, "", "") }()
		ready("https://" + listener.Addr().String())
	} else {
		go func() { failed <- server.Serve(listener) }()
		ready("http://" + listener.Addr().String())
	}
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
		shutDown(context.WithoutCancel(ctx), server, settings.shutdownTimeout, log)
		return nil
	}
}

func shutDown(ctx context.Context, server *http.Server, timeout time.Duration, log *slog.Logger) {
	log.Info("stopping", "timeout", timeout)
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	if server.Shutdown(ctx) != nil {
		log.Warn("requests were cut off")
		_ = server.Close()
	}
}

// bind judges the address that a name resolves to, and binds that very address.
func (s serveSettings) bind() (net.Listener, error) {
	address, err := net.ResolveTCPAddr("tcp", s.listen)
	if err != nil || s.listen == "" {
		return nil, usagef("--listen needs an address such as %s, not %q", defaultListen, s.listen)
	}
	if !address.IP.IsLoopback() {
		if len(s.options.ReadTokens)+len(s.options.WriteTokens) == 0 {
			return nil, usagef("other machines can reach %s, so it needs a token: set %s, %s or --token-file, or listen on 127.0.0.1",
				s.listen, envName("read-token"), envName("write-token"))
		}
		if s.certFile == "" {
			s.options.Logger.Warn("tokens and models travel unencrypted, unless a proxy in front does TLS; see --tls-cert")
		}
	}
	listener, err := net.ListenTCP("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	return listener, nil
}

func (s serveSettings) tlsConfig() (*tls.Config, error) {
	if s.certFile == "" && s.keyFile == "" {
		return nil, nil
	}
	if s.certFile == "" || s.keyFile == "" {
		return nil, usagef("--tls-cert and --tls-key go together")
	}
	certificate, err := tls.LoadX509KeyPair(s.certFile, s.keyFile)
	if err != nil {
		return nil, fmt.Errorf("TLS certificate: %w", err)
	}
	return &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}, nil
}
