package source

import (
	"fmt"
	"strconv"

	"github.com/dustin/go-humanize"
)

// Code is the stable name of a reason for refusal.
type Code string

// The reasons for refusal.
const (
	Empty       Code = "empty"
	CutOff      Code = "cut-off"
	NotIFC      Code = "not-ifc"
	Unsupported Code = "unsupported-schema"
	Damaged     Code = "damaged"
	OverLimit   Code = "over-limit"
)

// Error is the refusal of a whole input.
type Error struct {
	Code Code
	// Line is 1-based, or 0 if the cause has no position.
	Line int
	// Cause is worded for the user; text from the file in it is quoted.
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return "line " + strconv.Itoa(e.Line) + ": " + e.Cause
}

func refuse(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Cause: fmt.Sprintf(format, args...)}
}

func tooLarge(what string, limits Limits) *Error {
	return refuse(OverLimit, "%s is larger than the file size limit of %s (--max-file-size)", what, humanize.IBytes(limits.fileSize()))
}

func tooDeep(line int, limits Limits) *Error {
	return &Error{OverLimit, line, fmt.Sprintf("lists are nested deeper than the list nesting limit of %d (--max-nesting)", limits.MaxNesting)}
}
