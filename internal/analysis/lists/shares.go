package lists

import (
	"runtime"
	"sync"
)

// Shares returns how many cores are worth giving a share of some work, if each should get at least the least.
func Shares(work, least int) int { return min(runtime.GOMAXPROCS(0), 1+work/least) }

// EachShare calls do for each share, side by side, and waits for them all.
func EachShare(shares int, do func(share int)) {
	var running sync.WaitGroup
	for share := 1; share < shares; share++ {
		running.Go(func() { do(share) })
	}
	do(0)
	running.Wait()
}
