package graphdb

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// The kinds of failure, which package store documents and passes on.
var (
	ErrNotFound    = errors.New("not found")
	ErrInvalid     = errors.New("invalid request")
	ErrLimit       = errors.New("limit exceeded")
	ErrUnavailable = errors.New("database unavailable")
	ErrDatabase    = errors.New("database error")

	// These two say why a database is unavailable, in words that any caller may be shown.
	ErrDiskFull    = Errorf(ErrUnavailable, "the database's disk is too full")
	ErrOutOfMemory = Errorf(ErrUnavailable, "the database ran out of memory")
)

type kindError struct {
	kind  error
	cause error
}

func (e *kindError) Error() string   { return e.cause.Error() }
func (e *kindError) Unwrap() []error { return []error{e.kind, e.cause} }

// Errorf returns an error that matches kind, without the kind's own words in its message.
func Errorf(kind error, format string, args ...any) error {
	return &kindError{kind, fmt.Errorf(format, args...)}
}

// Classify gives an error of the driver its kind.
func Classify(ctx context.Context, err error) error {
	var classified *kindError
	var server *neo4j.Neo4jError
	switch {
	case err == nil || errors.As(err, &classified):
		return err
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case !errors.As(err, &server):
		if neo4j.IsUsageError(err) {
			return Errorf(ErrDatabase, "%w", err)
		}
		return unavailable(err)
	case strings.Contains(server.Code, "TransactionTimedOut"):
		return Errorf(ErrLimit, "the query ran longer than the limit query-timeout")
	case strings.Contains(server.Code, "MemoryPoolOutOfMemory"), strings.Contains(server.Code, "TransactionOutOfMemory"):
		return Errorf(ErrLimit, "the query needs more memory than Neo4j allows: %s", server.Msg)
	case strings.HasPrefix(server.Code, "Neo.ClientError.Statement."), strings.HasPrefix(server.Code, "Neo.ClientError.Procedure."):
		return Errorf(ErrInvalid, "%s", server.Msg)
	case terminated(err):
		return Errorf(ErrUnavailable, "the query was terminated on the server, by an administrator or a shutdown: %w", err)
	case cannotWrite(server):
		return Errorf(ErrDatabase, "Neo4j could not write to its disk, which may be full, and must be restarted: %w", err)
	case passing(err), server.HasSecurityCode(), strings.HasSuffix(server.Code, "DatabaseNotFound"):
		return unavailable(err)
	}
	return Errorf(ErrDatabase, "%w", err)
}

func unavailable(err error) error {
	var server *neo4j.Neo4jError
	if errors.As(err, &server) && server.IsAuthenticationFailed() {
		return Errorf(ErrUnavailable, "Neo4j refused the user or password: %s", server.Msg)
	}
	if hasCode(err, ".DatabaseNotFound") {
		return Errorf(ErrUnavailable, "Neo4j has no such database: name the right one with --neo4j-database, or leave that unset for the user's home database (%w)", server)
	}
	return Errorf(ErrUnavailable, "Neo4j is not available: %w", err)
}

// passing reports whether the same work may succeed if tried again. Unlike the driver it counts a connection lost
// during commit, since all our writes can be repeated.
func passing(err error) bool {
	var classified *kindError
	var server *neo4j.Neo4jError
	switch {
	case errors.As(err, &classified):
		return false
	case errors.As(err, &server):
		return server.IsRetriable() || terminated(err)
	}
	return !neo4j.IsUsageError(err)
}

// terminated reports whether someone ended the transaction on purpose. A read is then not tried again. A write is,
// since a restart ends it in the same way.
func terminated(err error) bool {
	server, ok := errors.AsType[*neo4j.Neo4jError](err)
	return ok && (strings.HasSuffix(server.Code, ".Terminated") || strings.HasSuffix(server.Code, ".LockClientStopped"))
}

// MayBeDeletion reports whether a read could have failed this way because its nodes were deleted under it.
func MayBeDeletion(err error) bool {
	return errors.Is(err, ErrInvalid) || errors.Is(err, ErrDatabase) || errors.Is(err, ErrNotFound)
}

// IsDeleted reports whether a statement failed because a node went while it waited for that node's lock.
func IsDeleted(err error) bool {
	server, ok := errors.AsType[*neo4j.Neo4jError](err)
	return ok && strings.HasSuffix(server.Code, ".EntityNotFound")
}
