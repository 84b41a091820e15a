#!/bin/sh
# Runs schemathesis on a server and a database of its own, which hold the example house.
# usage: check.sh BINARY SCHEMATHESIS [its flags]
set -eu

binary=$1 schemathesis=$2 here=$(cd "$(dirname "$0")" && pwd)
shift 2
LOADPATH_HOME=$(mktemp -d) LOADPATH_NEO4J_URI='' LOADPATH_WRITE_TOKEN=only-for-this-check
export LOADPATH_HOME LOADPATH_NEO4J_URI LOADPATH_WRITE_TOKEN
log=$LOADPATH_HOME/serve.log server=
trap '[ -z "$server" ] || kill $server; "$binary" db stop; rm -rf "$LOADPATH_HOME"' EXIT

"$binary" ingest examples/house-fixed.ifc --model house
"$binary" ingest examples/house.ifc
"$binary" ingest examples/house.ifc --model doomed
: >"$log"
"$binary" serve --listen 127.0.0.1:0 --allow-cypher 2>"$log" &
server=$!
until address=$(sed -n 's/^Serving on //p' "$log") && [ -n "$address" ]; do
	kill -0 $server
	sleep 0.2
done

(cd "$LOADPATH_HOME" && "$schemathesis" --config-file "$here/schemathesis.toml" run "$address/openapi.json" \
	--url "$address" --header "Authorization: Bearer $LOADPATH_WRITE_TOKEN" "$@")
# Random names would only ever meet 404s, so this shows that real answers were held to the schema.
echo 'Replies of 2xx, by route:'
sed -n 's/.*route=\([^ ]*\) status=2.*/\1/p' "$log" | sort | uniq -c
