package localdb

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// settings are what Neo4j is told however it is run.
func settings(m memory) map[string]string {
	return map[string]string{
		"server.bolt.enabled":        "true",
		"server.http.enabled":        "false",
		"server.https.enabled":       "false",
		"dbms.usage_report.enabled":  "false",
		"dbms.security.auth_enabled": "true",

		// LOAD CSV is allowed in read mode, and would reach files and other hosts.
		"dbms.security.allow_csv_import_from_file_urls": "false",
		"internal.dbms.cypher_ip_blocklist":             "0.0.0.0/0,::/0",

		"server.memory.heap.max_size":  mebibytes(m.heap),
		"server.memory.pagecache.size": mebibytes(m.pageCache),
		"db.memory.transaction.max":    mebibytes(m.heap / 2),
		"db.transaction.timeout":       "120s",

		"db.tx_log.preallocate":               "false",
		"db.tx_log.rotation.retention_policy": "keep_none",
	}
}

func configFile(port int, m memory) []byte {
	values := settings(m)
	values["server.bolt.listen_address"] = loopback(port)
	values["server.bolt.advertised_address"] = loopback(port)
	values["server.directories.import"] = "import"

	text := []byte("# Written by loadpath at every start: changes are lost.\n")
	for _, key := range slices.Sorted(maps.Keys(values)) {
		text = fmt.Appendf(text, "%s=%s\n", key, values[key])
	}
	return text
}

// containerEnvironment spells the settings as Neo4j's image reads them.
func containerEnvironment(m memory) map[string]string {
	spelling := strings.NewReplacer("_", "__", ".", "_")
	environment := map[string]string{}
	for key, value := range settings(m) {
		environment["NEO4J_"+spelling.Replace(key)] = value
	}
	return environment
}
