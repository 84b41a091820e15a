package integration

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
)

var servingOn = regexp.MustCompile(`Serving on (\S+)\n`)

// startServe runs the command on a free port, and returns a client of the address that it prints.
func startServe(t *testing.T, args ...string) (*process, apiClient) {
	t.Helper()
	p := startLoadpath(t, harness.Neo4j(t), append([]string{"serve", "--listen", "127.0.0.1:0"}, args...)...)
	waitUntil(t, "the server prints its address", func() bool { return servingOn.MatchString(p.errOut.String()) })
	return p, apiClient{t, servingOn.FindStringSubmatch(p.errOut.String())[1], &http.Client{}, &p.errOut}
}

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	prompt       = regexp.MustCompile(`(?m)^\$ `)
)

func TestTheManualsCurlExamples(t *testing.T) {
	t.Parallel()
	_, server := startServe(t)
	// The examples' model gets a name of its own, since the tests share a store.
	model := harness.ModelName(t)
	rename := strings.NewReplacer("/models/house", "/models/"+model, `"house"`, `"`+model+`"`, "house@", model+"@")
	blocks := consoleBlock.FindAllStringSubmatch(rename.Replace(string(must(os.ReadFile("../docs/api.md"))(t))), -1)
	if len(blocks) == 0 {
		t.Fatal("the page has no examples")
	}
	for _, block := range blocks {
		for _, example := range prompt.Split(block[1], -1)[1:] {
			line, shown, _ := strings.Cut(example, "\n")
			shell := exec.CommandContext(t.Context(), "sh", "-c", line)
			shell.Dir, shell.Env = "..", append(os.Environ(), "API="+server.base, "no_proxy=127.0.0.1")
			var want, got any
			reply := must(shell.Output())(t)
			if json.Unmarshal([]byte(shown), &want) != nil || json.Unmarshal(reply, &got) != nil {
				t.Fatalf("%s gives %s, and the page shows %s", line, reply, shown)
			}
			wantSameJSON(t, line, shortenedTo(got, want), want)
		}
	}
}

// shortenedTo drops the fields that an example leaves out.
func shortenedTo(value, example any) any {
	switch example := example.(type) {
	case map[string]any:
		object, _ := value.(map[string]any)
		for name := range object {
			if shown, ok := example[name]; ok {
				object[name] = shortenedTo(object[name], shown)
			} else {
				delete(object, name)
			}
		}
	case []any:
		list, _ := value.([]any)
		for i := range min(len(list), len(example)) {
			list[i] = shortenedTo(list[i], example[i])
		}
	}
	return value
}

func TestServeOverTLSWithATokenFile(t *testing.T) {
	t.Parallel()
	const reader, writer = "reader-0123456789abcdef", "writer-0123456789abcdef"
	lender := httptest.NewTLSServer(nil) // of a certificate for 127.0.0.1
	lender.Close()
	certificate, folder := lender.TLS.Certificates[0], t.TempDir()
	file := func(name string, content []byte) string {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(folder, name)
	}
	p, server := startServe(t,
		"--tls-cert", file("cert.pem", pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate.Certificate[0]})),
		"--tls-key", file("key.pem", pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(certificate.PrivateKey))(t)})),
		"--token-file", file("tokens", []byte("# the team\r\nread "+reader+"\r\nwrite "+writer+"\r\n")))
	roots := x509.NewCertPool()
	roots.AddCert(lender.Certificate())
	server.http.Transport = &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots, MinVersion: tls.VersionTLS12}}

	if !strings.HasPrefix(server.base, "https://") {
		t.Fatalf("it serves on %s", server.base)
	}
	model := server.model(harness.ModelName(t))
	model.get("").want(http.StatusUnauthorized)
	model.upload(portalWith(), "Authorization: Bearer "+reader).want(http.StatusForbidden)
	model.upload(portalWith(), "Authorization: Bearer "+writer).want(http.StatusCreated)
	model.get("", "Authorization: Bearer "+reader).want(http.StatusOK).has("revision", 1)
	p.kill(t)
	if log := p.errOut.String(); strings.Contains(log, "0123456789abcdef") || !strings.Contains(log, "status=201") {
		t.Errorf("the log must have the requests and no token:\n%s", log)
	}
}

func TestServeFinishesAnUploadBeforeItStops(t *testing.T) {
	t.Parallel()
	p, server := startServe(t)
	body, sender := io.Pipe()
	replied := make(chan apiReply)
	go func() {
		defer close(replied)
		replied <- server.model(harness.ModelName(t)).send(http.MethodPost, "/revisions", body)
	}()
	file := portalWith()
	must(sender.Write(file[:100]))(t)
	waitUntil(t, "the upload has begun", func() bool {
		return strings.Contains(string(server.get("/metrics").body), "loadpath_loads_in_flight 1")
	})
	if err := p.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	waitUntil(t, "the server takes no new connection", func() bool {
		connection, err := net.Dial("tcp", strings.TrimPrefix(server.base, "http://"))
		return err != nil || connection.Close() != nil
	})
	must(sender.Write(file[100:]))(t)
	_ = sender.Close()
	reply, ok := <-replied
	if !ok {
		t.FailNow()
	}
	reply.want(http.StatusCreated).has("counts/members", 3)
	p.wantExit(t, 0)
}
