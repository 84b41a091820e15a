package jvm

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

var (
	//go:embed pom.xml
	pom []byte
	//go:embed jars.sha256
	jarChecksums string
)

const downloadPrefix = "download-"

// ensureJars returns a folder with exactly the listed jars, fetching them if they are absent or damaged.
func ensureJars(ctx context.Context, j java, options Options) (string, error) {
	cache, err := createCache(options.Cache)
	if err != nil {
		return "", err
	}
	jars := filepath.Join(cache, "lib")
	if verifyJars(jars, jarChecksums) == nil {
		return jars, nil
	}
	// Servers of several homes share the cache.
	unlock, err := tool.Lock(ctx, filepath.Join(cache, "download.lock"), options.Progress)
	if err != nil {
		return "", err
	}
	defer unlock()
	if verifyJars(jars, jarChecksums) == nil {
		return jars, nil
	}
	maven, err := exec.LookPath("mvn")
	if err != nil {
		return "", tool.MissingError("Maven (mvn) is not installed")
	}

	options.Progress.Report("Fetching Neo4j %s with Maven into %s (about 125 MB, only once)", Neo4jVersion, cache)
	err = download(ctx, maven, j, jars, options)
	if errors.Is(err, errWrongJars) {
		options.Progress.Report("Maven's own repository holds a damaged jar: fetching afresh")
		err = download(ctx, maven, j, jars, options, "-Dmaven.repo.local=repository")
	}
	if err != nil {
		return "", fmt.Errorf("fetch Neo4j %s: %w", Neo4jVersion, err)
	}
	return jars, nil
}

// download works in a folder of its own, and moves the jars into place only when all are right.
func download(ctx context.Context, maven string, j java, jars string, options Options, args ...string) error {
	cache := filepath.Dir(jars)
	entries, _ := os.ReadDir(cache)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), downloadPrefix) {
			_ = os.RemoveAll(filepath.Join(cache, entry.Name()))
		}
	}
	work, err := os.MkdirTemp(cache, downloadPrefix)
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	if err := os.WriteFile(filepath.Join(work, "pom.xml"), pom, 0o600); err != nil {
		return err
	}

	cmd := tool.Command(ctx, maven, append(args, "--batch-mode", "--update-snapshots", "-Dstyle.color=never")...)
	output := &mavenOutput{options: options, reported: time.Now()}
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = work, output, output, time.Second
	cmd.Env = append(cmd.Env, "JAVA_HOME="+j.home)
	if err := cmd.Run(); err != nil {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		return fmt.Errorf("mvn failed (a proxy or mirror is set in ~/.m2/settings.xml): %s", tool.RootCause(output.text.String()))
	}
	fetched := filepath.Join(work, "lib")
	if err := verifyJars(fetched, jarChecksums); err != nil {
		return err
	}
	if err := os.RemoveAll(jars); err != nil {
		return err
	}
	return os.Rename(fetched, jars)
}

// mavenOutput keeps what Maven prints, and now and then tells how far it is.
type mavenOutput struct {
	options  Options
	text     strings.Builder
	reported time.Time
}

func (o *mavenOutput) Write(p []byte) (int, error) {
	o.text.Write(p)
	if time.Since(o.reported) > 5*time.Second {
		o.reported = time.Now()
		if files := strings.Count(o.text.String(), "Downloaded from"); files > 0 {
			o.options.Progress.Report("Fetched %d files", files)
		}
	}
	return len(p), nil
}

var errWrongJars = errors.New("the jars are not the expected ones")

// verifyJars holds a folder to a list in the format of sha256sum. A further file is a fault too, as Java would load it.
func verifyJars(dir, checksums string) error {
	expected := map[string]string{}
	for line := range strings.Lines(checksums) {
		sum, name, _ := strings.Cut(strings.TrimSpace(line), "  ")
		expected[name] = sum
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); expected[name] == "" && strings.EqualFold(filepath.Ext(name), ".jar") {
			return fmt.Errorf("%w: %s is not listed", errWrongJars, name)
		}
	}
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for name, want := range expected {
		group.Go(func() error {
			got, err := checksum(filepath.Join(dir, name))
			if err != nil {
				return fmt.Errorf("%w: %w", errWrongJars, err)
			}
			if got != want {
				return fmt.Errorf("%w: %s has the SHA-256 %s, not %s", errWrongJars, name, got, want)
			}
			return nil
		})
	}
	return group.Wait()
}

func checksum(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}
