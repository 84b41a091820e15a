package txlog

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// Mend cuts a half-written end off the newest log and checkpoint file in dir, the folder of one database's logs,
// and reports whether there was any. What it cuts is kept in keepDir. The server must be stopped.
func Mend(dir, keepDir string) (mended bool, err error) {
	for prefix, whole := range map[string]func([]byte) (int, bool){logPrefix: wholeTransactions, checkpointPrefix: wholeCheckpoints} {
		all := files(dir, prefix)
		if len(all) == 0 {
			continue
		}
		newest := all[len(all)-1].path
		log, err := os.ReadFile(newest)
		switch {
		case err != nil:
		case len(log) < headerSize && len(all) > 1: // the disk filled as Neo4j began a new file
			mended, err = true, os.Remove(newest)
		case len(log) >= headerSize && log[0] == format:
			if end, torn := whole(log); torn {
				mended, err = true, cut(newest, log, end, keepDir)
			}
		}
		if err != nil {
			return false, fmt.Errorf("mend Neo4j's transaction log: %w", err)
		}
	}
	return mended, nil
}

func cut(path string, log []byte, end int, keepDir string) error {
	name := fmt.Sprintf("%s-%s-from-%d-%d.cut", filepath.Base(filepath.Dir(path)), filepath.Base(path), end, time.Now().Unix())
	kept := filepath.Join(keepDir, name)
	if err := os.WriteFile(kept, log[end:], 0o600); err != nil {
		return errors.Join(err, os.Remove(kept))
	}
	return os.Truncate(path, int64(end))
}
