#!/usr/bin/env bash
# usage: run.sh JARS COMMAND...
# Runs a command with LOADPATH_NEO4J_URI and LOADPATH_NEO4J_PASSWORD naming an empty Neo4j on loopback, made of the
# jars in JARS. CYPHER_VERSION (5 or 25) is that database's default language. Like a new Aura instance's, it is not named neo4j.
set -euo pipefail

jars=$(cd "$1" && pwd)
shift

java=
for candidate in "${JAVA_HOME:-}/bin/java" java /usr/lib/jvm/*/bin/java /Library/Java/JavaVirtualMachines/*/Contents/Home/bin/java; do
	version=$("$candidate" -XshowSettings:properties -version 2>&1 | sed -n 's/.*java\.specification\.version = \([0-9]*\).*/\1/p') || continue
	if [ "${version:-0}" -ge 21 ]; then
		java=$candidate
		break
	fi
done
if [ -z "$java" ]; then
	echo "This Neo4j needs Java 21 or later: install one, and name it in JAVA_HOME." >&2
	exit 1
fi

home=$(mktemp -d)
server=
clean_up() {
	[ -z "$server" ] || { kill -KILL "$server" && wait "$server"; } 2>/dev/null || true
	rm -rf "$home"
}
trap clean_up EXIT

address=127.0.0.1:$((20000 + RANDOM % 12000))
password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
mkdir "$home/conf"
cat >"$home/conf/neo4j.conf" <<EOF
server.bolt.enabled=true
server.bolt.listen_address=$address
server.bolt.advertised_address=$address
server.http.enabled=false
server.https.enabled=false
dbms.usage_report.enabled=false
dbms.fleet_manager.enabled=false
server.fleet_discovery.enabled=false
dbms.security.auth_enabled=true
dbms.security.allow_csv_import_from_file_urls=false
internal.dbms.cypher_ip_blocklist=0.0.0.0/0,::/0
server.memory.pagecache.size=256m
db.tx_log.preallocate=false
initial.dbms.default_database=a1b2c3d4
db.query.default_language=CYPHER_${CYPHER_VERSION:-25}
EOF

run=("$java" -Xmx1g -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 -Dio.netty.tryReflectionSetAccessible=true -cp "$jars/*")
for package in java.nio java.io sun.nio.ch; do run+=("--add-opens=java.base/$package=ALL-UNNAMED"); done

NEO4J_HOME=$home NEO4J_CONF=$home/conf "${run[@]}" org.neo4j.cli.AdminTool dbms set-initial-password "$password" >"$home/log" 2>&1 ||
	{ cat "$home/log" >&2 && exit 1; }
"${run[@]}" org.neo4j.server.Neo4jCommunity --home-dir="$home" --config-dir="$home/conf" --console-mode >"$home/log" 2>&1 &
server=$!
until grep -q 'Started\.' "$home/log"; do
	kill -0 "$server" 2>/dev/null || { cat "$home/log" >&2 && exit 1; }
	sleep 0.5
done

LOADPATH_NEO4J_URI=bolt://$address LOADPATH_NEO4J_USER=neo4j LOADPATH_NEO4J_PASSWORD=$password LOADPATH_NEO4J_DATABASE='' "$@"
