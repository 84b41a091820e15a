package integration

import (
	"errors"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

// limitFiles makes the server's writes fail halfway once a file passes a size, as they do on a full disk.
// Unlike a small disk, this needs no right to mount one.
func limitFiles(t *testing.T, pid int, size uint64) {
	t.Helper()
	var limit unix.Rlimit
	must(0, unix.Prlimit(pid, unix.RLIMIT_FSIZE, nil, &limit))(t)
	limit.Cur = min(size, limit.Max)
	must(0, unix.Prlimit(pid, unix.RLIMIT_FSIZE, &limit, nil))(t)
}

// One store goes through these in turn, since each start takes seconds.
func TestLocalDatabaseRecovers(t *testing.T) {
	t.Parallel()
	u := localUser{home: harness.Home(t), env: []string{"LOADPATH_LOCAL_HEAP=256m"}}
	const house, fixed = "../examples/house.ifc", "../examples/house-fixed.ifc"
	u.run(t, 0, "ingest", house)
	graph, _ := u.run(t, 0, "export", "house", "--format", "graphml")
	step := func(name string, test func(*testing.T, dbState)) {
		if !t.Run(name, func(t *testing.T) { test(t, u.db(t, "status")) }) {
			t.FailNow()
		}
	}
	fillDisk := func(t *testing.T, state dbState) {
		log := must(os.Stat(filepath.Join(u.home, "neo4j", "data", "transactions", "neo4j", "neostore.transaction.db.0")))(t)
		limitFiles(t, state.PID, uint64(log.Size())+100_003)
	}

	step("a log that a full disk and a stop have spoilt is mended", func(t *testing.T, state dbState) {
		fillDisk(t, state)
		// As a configured server, which nothing restarts.
		_, log := u.run(t, 3, "ingest", fixed, "--neo4j-uri", state.URI, "--neo4j-password-file", state.PasswordFile)
		if !strings.Contains(log, "its disk, which may be full") {
			t.Errorf("the message is %q", log)
		}
		limitFiles(t, state.PID, unix.RLIM_INFINITY)
		u.db(t, "stop")
		if after, log := u.run(t, 0, "export", "house", "--format", "graphml"); after != graph || !strings.Contains(log, "half-written transaction") {
			t.Errorf("the house has %d bytes and had %d; the progress was %q", len(after), len(graph), log)
		}
	})

	step("a server that has given up writing is replaced, and the load goes on", func(t *testing.T, state dbState) {
		fillDisk(t, state)
		u.run(t, 0, "ingest", fixed)
		u.run(t, 0, "check", "house-fixed", "--only", "orphan-connection")
		if u.db(t, "status").PID == state.PID {
			t.Error("the write did not fail")
		}
	})

	step("serve brings a killed server back, also on another port", func(t *testing.T, state dbState) {
		serve := exec.CommandContext(t.Context(), harness.Binary(t), "serve", "--listen", "127.0.0.1:0")
		var log lockedText
		serve.Env, serve.Stderr = u.environment(), &log
		must(0, serve.Start())(t)
		defer func() { _ = errors.Join(serve.Process.Kill(), serve.Wait()) }()
		var address string
		eventually(t, "serve", func() bool {
			address = regexp.MustCompile(`http://\S+`).FindString(log.String())
			return address != ""
		})

		must(0, serve.Process.Signal(unix.SIGSTOP))(t)
		harness.Kill(t, u.home)
		squatter := must(net.Listen("tcp", strings.TrimPrefix(state.URI, "bolt://")))(t)
		defer squatter.Close()
		go http.Serve(squatter, nil) //nolint:errcheck,gosec // it only has to turn the driver away
		must(0, serve.Process.Signal(unix.SIGCONT))(t)
		eventually(t, "the database", func() bool {
			reply, err := http.Get(address + "/v1/models/house")
			return err == nil && reply.Body.Close() == nil && reply.StatusCode == http.StatusOK
		})
	})

	step("a server that runs out of memory is reported with the setting", func(t *testing.T, _ dbState) {
		// Neo4j does not count the text that it makes on the way.
		const greedy = "RETURN size(reduce(s = 'x', i IN range(1, 30) | replace(s, 'x', 'xx'))), $rev"
		if _, log := u.run(t, 3, "cypher", greedy, "--model", "house"); !strings.Contains(log, "out of memory, with a heap of 256m") || !strings.Contains(log, "--local-heap") {
			t.Errorf("the message is %q", log)
		}
	})
}

func TestATerminatedQueryIsNotRunAgain(t *testing.T) {
	t.Parallel()
	db, mark := graphdb.Of(testStore(t)), harness.ModelName(t)
	failed := make(chan error, 1)
	go func() {
		_, err := db.Read(t.Context(), graphdb.Query{Text: "UNWIND range(1, 2000000000) AS i UNWIND range(1, 1000) AS j RETURN count(*) // " + mark})
		failed <- err
	}()
	var err error
	ended := map[any]bool{}
	eventually(t, "the query to end", func() bool {
		running := must(db.Read(t.Context(), graphdb.Query{
			Text:   "SHOW TRANSACTIONS YIELD transactionId, currentQuery, status WHERE currentQuery ENDS WITH $mark AND status = 'Running' RETURN transactionId",
			Params: graphdb.Params{"mark": mark},
		}))(t)
		for _, record := range running {
			ended[record.Values[0]] = true
			must(db.Read(t.Context(), graphdb.Query{Text: "TERMINATE TRANSACTION $id", Params: graphdb.Params{"id": record.Values[0]}}))(t)
		}
		select {
		case err = <-failed:
			return true
		default:
			return false
		}
	})
	if len(ended) != 1 || !errors.Is(err, store.ErrUnavailable) || !strings.Contains(err.Error(), "terminated on the server") {
		t.Errorf("it ran %d times, and gave the error %v", len(ended), err)
	}
}
