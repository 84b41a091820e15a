//go:build unix

package disk

import (
	"errors"
	"syscall"
)

// IsFull reports whether a write failed for want of room, on the disk or in the user's quota.
func IsFull(err error) bool { return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) }

// CheckReplace returns [ErrInUse] if [Replace] would fail for that reason, which here it never does.
func CheckReplace(string) error { return nil }

func mayBeHeld(error) bool { return false }
