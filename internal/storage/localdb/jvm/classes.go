package jvm

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/loadpath/loadpath/internal/disk"
	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

// A class archive holds classes as Java has them in memory, so that it need not unpack and parse them at every start.
// A server that has none lists what it loads. A second Java makes the archive from that list, in the background, and
// the next start takes it into use. Whatever fails on the way only leaves starts as slow as they were.
const (
	classesPrefix = "classes-"
	loadedList    = "logs/classes.lst" // in Neo4j's home

	archiveFile    = "classes.jsa"
	unfinishedFile = "unfinished.jsa"
	sizeFile       = "classes.size" // of the archive when Java accepted it
	listFile       = "classes.lst"
	makerFile      = "maker.pid" // its age is that of the last attempt

	retryAfter   = 24 * time.Hour
	archivesKept = 4
	roomToSpare  = 1 << 30 // an archive takes 140 MB
)

// fingerprint changes with anything that makes Java refuse an archive.
func (r Runtime) fingerprint() string {
	hash := sha256.New()
	fmt.Fprintln(hash, Flags(""))
	paths := []string{filepath.Join(r.Home, "lib", "modules")}
	entries, _ := os.ReadDir(r.Jars)
	for _, entry := range entries {
		paths = append(paths, filepath.Join(r.Jars, entry.Name()))
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			fmt.Fprintln(hash, path, info.Size(), info.ModTime().Unix())
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:6])
}

// prepareClasses settles the class path before there is an archive, which holds for that path alone.
func (r Runtime) prepareClasses() {
	if free, known := disk.Free(r.Classes); known && free < roomToSpare {
		return
	}
	if os.Mkdir(r.Classes, 0o700) == nil {
		removeOldArchives(filepath.Dir(r.Classes))
	}
	if !r.has(unsignedFolder) && !r.has(makerFile) {
		_ = r.linkUnsigned()
	}
}

func (r Runtime) file(name string) string { return filepath.Join(r.Classes, name) }

func (r Runtime) has(name string) bool {
	_, err := os.Stat(r.file(name))
	return err == nil
}

// useArchive has Java check the archive's sums, and do without one that is damaged. One that is cut short
// crashes it instead.
func useArchive(path string) []string {
	return []string{"-XX:SharedArchiveFile=" + path, "-XX:+VerifySharedSpaces"}
}

func (r Runtime) classFlags(ctx context.Context) []string {
	if r.Classes == "" {
		return nil
	}
	now := time.Now()
	_ = os.Chtimes(r.Classes, now, now) // those that were used last are kept
	r.adopt(ctx)
	if r.dropCutArchive(); !r.has(archiveFile) {
		return []string{"-XX:DumpLoadedClassList=" + loadedList}
	}
	return useArchive(r.file(archiveFile))
}

// adopt takes a finished archive into use, if Java accepts it. Nobody was there to see how its maker ended.
func (r Runtime) adopt(ctx context.Context) {
	if !r.has(unfinishedFile) || r.making(ctx) {
		return
	}
	// A crash is one way to say no, and needs no log.
	strictly := []string{"-Xshare:on", "-XX:+SuppressFatalErrorMessage", "-XX:-CreateCoredumpOnCrash"}
	trial := r.command(ctx, slices.Concat(Flags("256m"), useArchive(r.file(unfinishedFile)), strictly), "-version")
	trial.Dir = r.Classes
	if trial.Run() == nil && os.WriteFile(r.file(sizeFile), []byte(r.sizeOf(unfinishedFile)), 0o600) == nil {
		_ = disk.Replace(r.file(unfinishedFile), r.file(archiveFile))
	} else if ctx.Err() == nil {
		_ = os.Remove(r.file(unfinishedFile))
	}
}

// dropCutArchive spares a server the crash, and lets a new archive be made.
func (r Runtime) dropCutArchive() {
	if accepted, _ := os.ReadFile(r.file(sizeFile)); string(accepted) != r.sizeOf(archiveFile) {
		_ = os.Remove(r.file(archiveFile))
	}
}

// sizeOf is empty for a file that is not there.
func (r Runtime) sizeOf(name string) string {
	info, err := os.Stat(r.file(name))
	if err != nil {
		return ""
	}
	return strconv.FormatInt(info.Size(), 10)
}

func (r Runtime) makerArgument() string { return "-XX:SharedClassListFile=" + r.file(listFile) }

func (r Runtime) making(ctx context.Context) bool {
	text, _ := os.ReadFile(r.file(makerFile))
	pid, _ := strconv.ParseInt(string(text), 10, 32)
	return slices.Contains(tool.Arguments(ctx, int32(pid)), r.makerArgument())
}

// KeepClasses starts to make an archive of what the server in neo4jHome has loaded, unless there is one.
func (r Runtime) KeepClasses(ctx context.Context, neo4jHome string) {
	if r.Classes == "" || r.has(archiveFile) || r.has(unfinishedFile) {
		return
	}
	loaded, err := os.ReadFile(filepath.Join(neo4jHome, loadedList))
	if free, known := disk.Free(r.Classes); err != nil || known && free < roomToSpare || os.MkdirAll(r.Classes, 0o700) != nil {
		return
	}
	lock := flock.New(r.file("maker.lock"))
	if held, _ := lock.TryLock(); !held {
		return
	}
	defer func() { _ = lock.Unlock() }()
	if last, err := os.Stat(r.file(makerFile)); err == nil && time.Since(last.ModTime()) < retryAfter {
		return
	}
	if os.WriteFile(r.file(listFile), usableLines(loaded), 0o600) != nil {
		return
	}

	flags := []string{"-Xshare:dump", r.makerArgument(), "-XX:SharedArchiveFile=" + r.file(unfinishedFile)}
	maker := r.command(context.WithoutCancel(ctx), append(Flags("512m"), flags...))
	log, err := os.Create(r.file("maker.log"))
	if err != nil {
		return
	}
	defer func() { _ = log.Close() }()
	maker.Dir, maker.Stdout, maker.Stderr, maker.SysProcAttr = r.Classes, log, log, inBackground()
	if maker.Start() != nil {
		return
	}
	_ = os.WriteFile(r.file(makerFile), strconv.AppendInt(nil, int64(maker.Process.Pid), 10), 0o600)
	go func() { _ = maker.Wait() }()
	// For a moment a new process shows no command line, and would be taken for a dead one.
	for tries := 0; tries < 100 && !r.making(ctx); tries++ {
		time.Sleep(time.Millisecond)
	}
}

// usableLines leaves out a last line that the server is still writing, and any that Java writes but will not read.
func usableLines(list []byte) (usable []byte) {
	const longest = 4000
	for line := range bytes.Lines(list) {
		if len(line) < longest && bytes.HasSuffix(line, []byte("\n")) {
			usable = append(usable, line...)
		}
	}
	return usable
}

func removeOldArchives(cache string) {
	entries, _ := os.ReadDir(cache)
	var archives []os.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), classesPrefix) {
			archives = append(archives, info)
		}
	}
	slices.SortFunc(archives, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range archives[min(len(archives), archivesKept):] {
		_ = os.RemoveAll(filepath.Join(cache, old.Name()))
	}
}

// AwaitClasses waits for an archive that is being made, so that nothing of ours runs afterwards. It gives up after
// a minute.
func (r Runtime) AwaitClasses(ctx context.Context, progress tool.Progress) {
	if r.Classes == "" || !r.making(ctx) {
		return
	}
	progress.Report("Neo4j has stopped. Waiting for Java to finish what makes later starts quicker (only once)")
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	for r.making(ctx) {
		if tool.Pause(ctx) != nil {
			return
		}
	}
	r.adopt(ctx)
}
