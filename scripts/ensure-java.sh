#!/bin/sh
# Installs Java and Maven for the local Neo4j, if they are lacking and Docker cannot stand in.
# Where it cannot install them, loadpath itself says what is needed.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

# Maven does not start without Java.
if mvn --version >/dev/null 2>&1 || docker version >/dev/null 2>&1; then
	exit 0
fi
if has apt-get && [ "$(id -u)" -eq 0 ]; then
	echo "Installing Java and Maven for the local Neo4j" >&2
	apt-get update -qq
	DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends default-jre-headless maven
elif has brew; then
	echo "Installing Java and Maven for the local Neo4j" >&2
	brew install maven
fi
