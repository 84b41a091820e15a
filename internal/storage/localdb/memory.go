package localdb

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/shirou/gopsutil/v4/mem"
)

const (
	mib = 1 << 20
	gib = 1 << 30
)

// memory is the most that the server may take, in bytes. It takes it only as it needs it.
type memory struct {
	Heap      uint64 `json:"heap"`
	PageCache uint64 `json:"pageCache"`
}

// chooseMemory leaves most of the machine to loadpath itself, which holds a whole model while it loads it.
func chooseMemory(options Options, total uint64) (memory, error) {
	heap, err := parseSize("heap", options.Heap, min(max(total/4, 512*mib), 4*gib), 256*mib)
	if err != nil {
		return memory{}, err
	}
	pageCache, err := parseSize("page cache", options.PageCache, min(max(total/8, 128*mib), 4*gib), 16*mib)
	if err != nil {
		return memory{}, err
	}
	if heap+pageCache > total {
		return memory{}, fmt.Errorf("%w: a heap of %s and a page cache of %s do not fit into this machine's %s",
			ErrSetting, mebibytes(heap), mebibytes(pageCache), mebibytes(total))
	}
	return memory{heap, pageCache}, nil
}

var sizePattern = regexp.MustCompile(`^(\d{1,7}(?:\.\d+)?) ?([mg])(?:i?b)?$`)

// parseSize counts in powers of two, as Java and Neo4j do.
func parseSize(name, text string, fallback, least uint64) (uint64, error) {
	if text == "" {
		return fallback, nil
	}
	match := sizePattern.FindStringSubmatch(strings.ToLower(text))
	if match == nil {
		return 0, fmt.Errorf("%w: %s %q is not a size such as 512m or 4g", ErrSetting, name, text)
	}
	number, _ := strconv.ParseFloat(match[1], 64) // the pattern admits only numbers
	size := uint64(number * map[string]float64{"m": mib, "g": gib}[match[2]])
	if size < least {
		return 0, fmt.Errorf("%w: %s %s is less than the %s that Neo4j needs", ErrSetting, name, text, mebibytes(least))
	}
	return size, nil
}

func mebibytes(size uint64) string { return strconv.FormatUint(size/mib, 10) + "m" }

// machineMemory heeds a container's limit, as Neo4j does when it checks that its settings fit.
func machineMemory(ctx context.Context) uint64 {
	total := uint64(8 * gib)
	if machine, err := mem.VirtualMemoryWithContext(ctx); err == nil {
		total = machine.Total
	}
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		text, _ := os.ReadFile(path)
		if limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil {
			total = min(total, limit)
		}
	}
	return total
}
