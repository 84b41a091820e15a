#!/usr/bin/env bash
# Usage: images.sh WORK, where WORK/lib holds Neo4j's jars.
# Assembles stand-ins for the neo4j, golang and busybox images from this machine's own programs.
set -euo pipefail
work=$1

# new_root NAME starts a file system with BusyBox in it.
new_root() {
	root=$work/$1
	mkdir -p "$root/bin" "$root/etc"
	mkdir -m 1777 "$root/tmp"
	add_program "$(command -v busybox)"
	for applet in $(busybox --list | grep -vx busybox); do ln -s busybox "$root/bin/$applet"; done
}

add_program() {
	cp "$1" "$root/bin"
	add_libraries "$1"
}

add_libraries() {
	{ ldd "$@" 2>/dev/null || true; } | awk '/^\t/ { for (i = 1; i < NF; i++) if ($i ~ /^\//) print $i }' | sort -u |
		xargs -r cp --dereference --parents -t "$root"
}

# add_tree FOLDER copies a folder to the same path.
add_tree() {
	mkdir -p "$root$1"
	find -L "$1" -type l -prune -o -type f -print0 | xargs -0 cp --dereference --parents -t "$root"
}

# import_root [DOCKERFILE INSTRUCTION]...
import_root() {
	local changes=()
	for instruction; do changes+=(--change "$instruction"); done
	tar -C "$root" -c . | docker import "${changes[@]}" - "stand-in/$(basename "$root")" >/dev/null
	rm -rf "$root"
}

new_root busybox
import_root 'ENV PATH=/usr/local/bin:/bin'

new_root neo4j
java_home=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/.*java\.home = //p')
add_program "$(command -v bash)"
for part in bin conf lib; do add_tree "$java_home/$part"; done
add_libraries "$java_home/bin/java" "$java_home"/lib/lib{net,nio,zip,jimage,management}.so "$java_home/lib/server/libjvm.so"
mkdir -p "$root/var/lib"
mkdir -m 777 "$root/data" "$root/logs" "$root/var/lib/neo4j"
ln -s /data /logs "$root/var/lib/neo4j"
cp -R "$work/lib" "$root/var/lib/neo4j"
cp "$(dirname "$0")/neo4j.sh" "$root"
import_root "ENV PATH=$java_home/bin:/bin" 'EXPOSE 7687' 'ENTRYPOINT ["bash", "/neo4j.sh"]'

# The modules come along, since the build cannot download them.
new_root golang
for part in bin pkg src lib go.env VERSION; do cp -RL --parents "$(go env GOROOT)/$part" "$root"; done
mkdir -p "$root/proxy"
downloads=$(go env GOMODCACHE)/cache/download
(cd "$downloads" && find . -name '*.mod' -print0 | xargs -0 cp --parents -t "$root/proxy")
go list -deps -f '{{with .Module}}{{if not .Main}}{{.GoMod}}{{end}}{{end}}' ./cmd/loadpath | sort -u | while read -r mod; do
	(cd "$downloads" && path=${mod#"$downloads/"} && cp --parents "${path%.mod}.zip" "$root/proxy")
done
cp -L --parents /etc/ssl/certs/ca-certificates.crt "$root"
import_root "ENV PATH=$(go env GOROOT)/bin:/bin HOME=/tmp GOPROXY=file:///proxy GOSUMDB=off"
