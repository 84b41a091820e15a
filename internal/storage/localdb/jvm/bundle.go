package jvm

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/loadpath/loadpath/internal/disk"
	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

// executable is replaced by tests.
var executable = os.Executable

// bundled returns the runtime that the full archive has beside the program, or the zero one. Nothing is written there.
func bundled(ctx context.Context, options Options) (Runtime, error) {
	program, err := executable()
	if err != nil {
		return Runtime{}, nil
	}
	if resolved, err := filepath.EvalSymlinks(program); err == nil {
		program = resolved
	}
	dir := filepath.Join(filepath.Dir(program), "runtime")
	if _, err := os.Stat(runtimeIn(dir).Jars); err != nil {
		return Runtime{}, nil
	}
	if err := runtimeIn(dir).verify(); err != nil {
		return Runtime{}, fmt.Errorf("%s is damaged, so unpack the full archive again, into an empty folder: %w", dir, err)
	}
	if loadable(dir) {
		return runtimeIn(dir), nil
	}
	r, err := copyToCache(ctx, dir, options)
	if err != nil {
		return Runtime{}, fmt.Errorf("the name of %s has signs that Java cannot run under, so move it to a folder with a plain name: %w", dir, err)
	}
	return r, nil
}

func runtimeIn(dir string) Runtime {
	return Runtime{Home: filepath.Join(dir, "java"), Jars: filepath.Join(dir, "neo4j")}
}

func (r Runtime) verify() error {
	if _, err := exec.LookPath(java{r.Home}.program()); err != nil {
		return err
	}
	return verifyJars(r.Jars, jarChecksums)
}

// loadable reports whether Java can load its own libraries and jars from below a folder.
func loadable(dir string) bool {
	return spellable(dir) && !strings.ContainsRune(dir, os.PathListSeparator)
}

func copyToCache(ctx context.Context, dir string, options Options) (Runtime, error) {
	cache, err := createCache(options.Cache)
	if err != nil {
		return Runtime{}, err
	}
	unlock, err := tool.Lock(ctx, filepath.Join(cache, "download.lock"), options.Progress)
	if err != nil {
		return Runtime{}, err
	}
	defer unlock()
	release, err := checksum(filepath.Join(runtimeIn(dir).Home, "release"))
	if err != nil {
		return Runtime{}, err
	}
	copied, work := filepath.Join(cache, "runtime-"+release[:12]), filepath.Join(cache, downloadPrefix+"runtime")
	if r := runtimeIn(copied); r.verify() == nil {
		return r, nil
	}
	options.Progress.Report("Java cannot run under the name of %s: copying it to %s (only once)", dir, copied)
	for _, old := range []string{work, copied} {
		if err := os.RemoveAll(old); err != nil {
			return Runtime{}, err
		}
	}
	if err := os.CopyFS(work, os.DirFS(dir)); err != nil {
		return Runtime{}, err
	}
	return runtimeIn(copied), disk.Replace(work, copied)
}
