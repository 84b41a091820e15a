package localdb

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
)

// settings are what Neo4j is told however it is run.
type settings map[string]string

const heapSetting = "server.memory.heap.max_size"

// readSettings lays the user's own settings over ours.
func (h home) readSettings(m memory) (settings, error) {
	s := defaultSettings(m)
	text, err := os.ReadFile(h.settingsFile())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\ufeff"), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		key, value, found := strings.Cut(line, "=")
		if !found {
			return nil, fmt.Errorf("%w: %s:%d is not KEY=VALUE", ErrSetting, h.settingsFile(), i+1)
		}
		s[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	return s, nil
}

func defaultSettings(m memory) settings {
	return settings{
		"server.bolt.enabled":        "true",
		"server.http.enabled":        "false",
		"server.https.enabled":       "false",
		"dbms.usage_report.enabled":  "false",
		"dbms.security.auth_enabled": "true",

		// LOAD CSV is allowed in read mode, and would reach files and other hosts.
		"dbms.security.allow_csv_import_from_file_urls": "false",
		"internal.dbms.cypher_ip_blocklist":             "0.0.0.0/0,::/0",

		heapSetting:                    mebibytes(m.Heap),
		"server.memory.pagecache.size": mebibytes(m.PageCache),
		"db.memory.transaction.max":    mebibytes(m.Heap / 2),
		"db.transaction.timeout":       "120s",

		// Sampling reads a whole index. At the default of 5%, every large load would pay for all the models before it.
		"db.index_sampling.update_percentage": "100",

		// Each of these costs a start some time, and serves only those who run Neo4j for others.
		"internal.dbms.dump_diagnostics":    "false",
		"internal.vm_pause_monitor.enabled": "false",
		"db.filewatcher.enabled":            "false",

		// Neo4j would otherwise idle for ten seconds before it stops.
		"internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",

		// The disk holds no more than is in use, and a checkpoint frees all but one small log.
		"db.store.files.preallocate":          "false",
		"db.tx_log.preallocate":               "false",
		"db.tx_log.rotation.size":             "32m",
		"db.tx_log.rotation.retention_policy": "keep_none",
	}
}

// file is neo4j.conf for a server that listens on an address, and is reached on a port of loopback.
func (s settings) file(address string, port int) []byte {
	values := maps.Clone(s)
	values["server.bolt.listen_address"] = address
	values["server.bolt.advertised_address"] = loopback(port)
	values["server.directories.import"] = "import"

	text := []byte("# Written by loadpath at every start: put your own settings in ../../neo4j.conf.\n")
	for _, key := range slices.Sorted(maps.Keys(values)) {
		text = fmt.Appendf(text, "%s=%s\n", key, values[key])
	}
	return text
}

// environment spells the settings as Neo4j's image reads them.
func (s settings) environment() map[string]string {
	spelling := strings.NewReplacer("_", "__", ".", "_")
	environment := map[string]string{}
	for key, value := range s {
		environment["NEO4J_"+spelling.Replace(key)] = value
	}
	return environment
}
