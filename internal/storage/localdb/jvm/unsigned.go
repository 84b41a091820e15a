package jvm

import (
	"archive/zip"
	"errors"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// unsignedFolder has links to the jars, and in place of the signed ones copies that are not. Java would check those
// signatures at every start, which takes it a second, and would leave their classes out of its archive.
const unsignedFolder = "lib"

// classPath falls back on the jars as they are.
func (r Runtime) classPath() string {
	if r.Classes != "" && r.has(unsignedFolder) {
		return filepath.Join(r.file(unsignedFolder), "*")
	}
	return filepath.Join(r.Jars, "*")
}

// linkUnsigned works in a folder of its own, so that of several at once one wins, and none is seen half done.
func (r Runtime) linkUnsigned() error {
	jars, err := os.ReadDir(r.Jars)
	if err != nil {
		return err
	}
	work, err := os.MkdirTemp(r.Classes, unsignedFolder)
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	for _, jar := range jars {
		from, to := filepath.Join(r.Jars, jar.Name()), filepath.Join(work, jar.Name())
		switch {
		case strings.HasPrefix(jar.Name(), "eclipse-collections-"):
			err = copyUnsigned(from, to)
		case os.Link(from, to) != nil:
			err = os.Symlink(from, to)
		}
		if err != nil {
			return err
		}
	}
	return os.Rename(work, r.file(unsignedFolder))
}

func copyUnsigned(from, to string) error {
	jar, err := zip.OpenReader(from)
	if err != nil {
		return err
	}
	defer func() { _ = jar.Close() }()
	file, err := os.Create(to)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	unsigned := zip.NewWriter(file)
	for _, entry := range jar.File {
		// The signature lies directly in META-INF, with a manifest that is little but the sums of the entries.
		if path.Dir(entry.Name) == "META-INF" || entry.FileInfo().IsDir() {
			continue
		}
		if err := unsigned.Copy(entry); err != nil {
			return err
		}
	}
	return errors.Join(unsigned.Close(), file.Sync())
}
