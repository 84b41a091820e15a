package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/migrations"
	"github.com/loadpath/loadpath/store"
)

// exitStatus, as an error, ends a command that has already said all there is to say.
type exitStatus int

const (
	exitFindings    exitStatus = 1
	exitBadInput    exitStatus = 2
	exitDatabase    exitStatus = 3
	exitInterrupted exitStatus = 130
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// usageError is a mistake in the call itself, which the command's help explains.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// arguments requires from least to most arguments; most is -1 for any number.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return usagef("an argument is missing; the call is: %s", cmd.UseLine())
		case most >= 0 && len(args) > most:
			return usagef("the argument %q is one too many; the call is: %s", args[most], cmd.UseLine())
		}
		return nil
	}
}

func (a *app) exit(ctx context.Context, cmd *cobra.Command, err error) int {
	var status exitStatus
	switch {
	case err == nil:
		return 0
	case errors.As(err, &status):
		return int(status)
	case ctx.Err() != nil:
		a.say("loadpath: interrupted")
		return int(exitInterrupted)
	}
	for line := range strings.SplitSeq("loadpath: "+strings.TrimSpace(err.Error()), "\n") {
		a.say("%s", strings.ReplaceAll(line, "\t", "  "))
	}
	if errors.As(err, &usageError{}) {
		a.say("See: %s --help", cmd.CommandPath())
	}
	if slices.ContainsFunc([]error{store.ErrUnavailable, store.ErrDatabase, migrations.ErrIncompatible},
		func(kind error) bool { return errors.Is(err, kind) }) {
		return int(exitDatabase)
	}
	return int(exitBadInput)
}

// say writes a line for the user that is no part of the result.
func (a *app) say(format string, args ...any) {
	_, _ = fmt.Fprintln(a.log, report.Printable(fmt.Sprintf(format, args...)))
}

// progress is say for a line that --quiet leaves out.
func (a *app) progress(format string, args ...any) {
	if !a.quiet {
		a.say(format, args...)
	}
}

// printLines writes lines of a result.
func (a *app) printLines(lines ...string) error {
	for _, line := range lines {
		if _, err := fmt.Fprintln(a.out, report.Printable(line)); err != nil {
			return err
		}
	}
	return nil
}
