package localdb

import (
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

func (h home) readPassword() (string, error) {
	data, err := os.ReadFile(h.passwordFile())
	if err != nil {
		return "", fmt.Errorf("read the local database's password: %w", err)
	}
	return strings.TrimSpace(string(data)), nil
}

// ensurePassword returns the password, making one if there is none. The server must be stopped.
func (h home) ensurePassword() (string, error) {
	password, err := h.readPassword()
	if errors.Is(err, fs.ErrNotExist) {
		password, err = h.newPassword()
	}
	if err != nil {
		return "", err
	}
	path := h.neo4j("data", "dbms", "auth.ini")
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return "", err
	}
	return password, writeWhole(path, initialUser(password))
}

// newPassword also drops Neo4j's system database, which holds the users and none of the graph. Neo4j makes it again.
func (h home) newPassword() (string, error) {
	for _, dir := range []string{"databases", "transactions"} {
		if err := os.RemoveAll(h.neo4j("data", dir, "system")); err != nil {
			return "", err
		}
	}
	password := rand.Text()
	return password, writeWhole(h.passwordFile(), []byte(password))
}

// initialUser is what `neo4j-admin dbms set-initial-password` writes. Running that would cost a second JVM and show
// the password in the process list.
func initialUser(password string) []byte {
	const rounds = 1024
	salt := rand.Text()
	hash := sha256.Sum256([]byte(salt + password))
	for range rounds - 1 {
		hash = sha256.Sum256(hash[:])
	}
	return fmt.Appendf(nil, "%s:SHA-256,%x,%x,%d:\n", user, hash, salt, rounds)
}
