package harness

import (
	"bytes"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/Shopify/toxiproxy/v2"
	"github.com/Shopify/toxiproxy/v2/stream"
	"github.com/Shopify/toxiproxy/v2/toxics"
	"github.com/rs/zerolog"

	"github.com/loadpath/loadpath/store"
)

// Moment is where a client stands with a statement.
type Moment int

// The moments at which a [Tripwire] can hold a client.
const (
	BeforeStatement Moment = iota // the server has not seen the statement
	BeforeCommit                  // it has run the statement, and not seen the commit
	AfterCommit                   // it has committed, and the client has not seen the answer
)

// Tripwire is a proxy before Neo4j that holds one connection at an exact moment, so that a test can make something
// happen just then.
type Tripwire struct {
	Config store.Config // leads through the proxy

	t       testing.TB
	marker  []byte
	skip    atomic.Int64
	moment  Moment
	armed   atomic.Pointer[toxics.ToxicStub] // the connection that sent the statement
	commit  atomic.Bool                      // that connection has sent its commit
	reached chan struct{}
	release func(cut bool)
	cut     func() bool
}

// Trip starts a proxy that trips at the nth statement with the marker in its text.
func Trip(t testing.TB, config store.Config, marker string, nth int, moment Moment) *Tripwire {
	t.Helper()
	w := &Tripwire{Config: config, t: t, marker: []byte(marker), moment: moment, reached: make(chan struct{})}
	w.skip.Store(int64(nth))
	verdict := make(chan bool, 2)
	w.release, w.cut = func(cut bool) { verdict <- cut }, func() bool { return <-verdict }

	address, err := url.Parse(config.URI)
	if err != nil {
		t.Fatal(err)
	}
	proxy := toxiproxy.NewProxy(toxiproxy.NewServer(toxiproxy.NewMetricsContainer(nil), zerolog.Nop()), "neo4j", "127.0.0.1:0", address.Host)
	for direction, trips := range map[string]func(*toxics.ToxicStub, []byte) bool{"upstream": w.tripsOnRequest, "downstream": w.tripsOnAnswer} {
		registerToxic()
		added, err := proxy.Toxics.AddToxicJson(strings.NewReader(`{"type": "tripwire", "stream": "` + direction + `"}`))
		if err != nil {
			t.Fatal(err)
		}
		added.Toxic = &tripToxic{w, trips}
	}
	if err := proxy.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		w.Cut()
		proxy.Stop()
	})
	w.Config.URI = "bolt://" + proxy.Listen
	return w
}

// Wait returns when the connection is being held.
func (w *Tripwire) Wait() {
	w.t.Helper()
	select {
	case <-w.reached:
	case <-time.After(3 * time.Minute):
		w.t.Fatalf("no statement with %q came", w.marker)
	}
}

// Resume lets the held connection go on.
func (w *Tripwire) Resume() { w.release(false) }

// Cut closes the held connection, and drops what was held back. Later connections pass.
func (w *Tripwire) Cut() { w.release(true) }

// boltCommit is a whole COMMIT message.
var boltCommit = []byte{0x00, 0x02, 0xB0, 0x12, 0x00, 0x00}

func (w *Tripwire) tripsOnRequest(connection *toxics.ToxicStub, data []byte) bool {
	if bytes.Contains(data, w.marker) && w.skip.Add(-1) == 0 {
		w.armed.Store(connection)
		return w.moment == BeforeStatement
	}
	if w.moment == BeforeStatement || !bytes.Equal(data, boltCommit) || !w.armed.CompareAndSwap(connection, nil) {
		return false
	}
	w.commit.Store(w.moment == AfterCommit)
	return w.moment == BeforeCommit
}

// tripsOnAnswer knows the answer to a commit by its bookmark.
func (w *Tripwire) tripsOnAnswer(_ *toxics.ToxicStub, data []byte) bool {
	return bytes.Contains(data, []byte("bookmark")) && w.commit.CompareAndSwap(true, false)
}

type tripToxic struct {
	wire  *Tripwire
	trips func(*toxics.ToxicStub, []byte) bool
}

var registerToxic = sync.OnceFunc(func() { toxics.Register("tripwire", new(tripToxic)) })

func (x *tripToxic) Pipe(stub *toxics.ToxicStub) {
	for {
		var chunk *stream.StreamChunk
		select {
		case <-stub.Interrupt:
			return
		case chunk = <-stub.Input:
		}
		if chunk != nil && x.trips(stub, chunk.Data) {
			close(x.wire.reached)
			if x.wire.cut() {
				chunk = nil
			}
		}
		if chunk == nil {
			stub.Close()
			return
		}
		stub.Output <- chunk
	}
}
