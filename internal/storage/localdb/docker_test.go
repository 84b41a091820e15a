//go:build unix

package localdb

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/fake"
)

// `make test-containers` runs a real engine, but only a plain one.
func TestContainersFitTheirEngine(t *testing.T) {
	own := fmt.Sprintf("--user %d:%d", os.Getuid(), os.Getgid())
	for name, test := range map[string]struct {
		info string
		want []string
	}{
		"Docker Desktop":  {`{"MemTotal": 1073741824}`, []string{own, "heap_max__size=512m", "pagecache_size=128m"}},
		"rootless Docker": {`{"MemTotal": 1073741824, "SecurityOptions": ["name=seccomp", "name=rootless"]}`, []string{"--user 0:0 --entrypoint java", "-Xmx512m", "target=/conf"}},
		"rootless Podman": {`{"host": {"memTotal": 1073741824, "security": {"rootless": true}}}`, []string{"--userns=keep-id " + own, "heap_max__size=512m"}},
	} {
		t.Run(name, func(t *testing.T) {
			bin := fake.OnlyTools(t, map[string]string{"docker": `case $1 in info) echo '` + test.info + `' ;; run) echo "$@" > "$0.run" ;; esac`})
			start, err := dockerLauncher(t.Context(), Options{})
			if err != nil {
				t.Fatal(err)
			}
			if started, err := start(t.Context(), newHome(t), 21000, memory{}); err != nil || started.Memory != (memory{512 * mib, 128 * mib}) {
				t.Fatalf("got %+v, %v", started, err)
			}
			run, _ := os.ReadFile(filepath.Join(bin, "docker.run"))
			for _, want := range test.want {
				if !strings.Contains(string(run), want) {
					t.Errorf("%q is not in: %s", want, run)
				}
			}
		})
	}
}
