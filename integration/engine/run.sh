#!/usr/bin/env bash
# Usage, from the project's root: run.sh COMMAND...
#
# Runs a command beside a Docker engine of its own, for Linux machines on which none runs. Both are in a new network
# namespace, so the machine's network is not touched and no image can be pulled: images.sh assembles stand-ins.
set -euo pipefail
here=$(dirname "$0")

if [ "${1-}" != --inside ]; then
	if [ "$(id -u)" -ne 0 ]; then
		echo "Start a Docker engine, or run this as root to have one started." >&2
		exit 1
	fi
	for program in dockerd docker-compose ip busybox; do
		if ! command -v "$program" >/dev/null; then
			echo "$program is missing. On Debian: apt-get install docker.io docker-compose iproute2 busybox-static" >&2
			exit 1
		fi
	done
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	cp internal/storage/localdb/jvm/pom.xml "$work"
	(cd "$work" && mvn --batch-mode --quiet)
	# The engine's mounts and processes end with the namespaces, however the command ends.
	unshare --net --mount --pid --fork --kill-child --mount-proc bash "$0" --inside "$work" "$@"
	exit
fi

work=$2
shift 2
ip link set lo up
export DOCKER_HOST=unix://$work/docker.sock
unset DOCKER_CONTEXT
echo "{\"deprecated-key-path\": \"$work/key.json\"}" >"$work/daemon.json"
dockerd --config-file "$work/daemon.json" --host "$DOCKER_HOST" --iptables=false \
	--data-root "$work/data" --exec-root "$work/exec" --pidfile "$work/pid" >"$work/log" 2>&1 &
engine=$!
trap 'kill $engine; wait $engine' EXIT
until docker version >/dev/null 2>&1; do
	if ! kill -0 $engine 2>/dev/null; then
		trap - EXIT
		tail "$work/log" >&2
		exit 1
	fi
	sleep 0.5
done

bash "$here/images.sh" "$work"
export LOADPATH_NEO4J_IMAGE=stand-in/neo4j GO_IMAGE=stand-in/golang BASE_IMAGE=stand-in/busybox
export TESTCONTAINERS_RYUK_DISABLED=true TESTCONTAINERS_HOST_OVERRIDE=127.0.0.1
"$@"
