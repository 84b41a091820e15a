#!/bin/sh
# Installs Java and Maven for the local Neo4j, and pip for the full archive, if they are lacking.
# Where it cannot install them, what needs them says so.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

# Maven does not start without Java.
if mvn --version >/dev/null 2>&1 && python3 -m pip --version >/dev/null 2>&1; then
	exit 0
fi
if has apt-get && [ "$(id -u)" -eq 0 ]; then
	echo "Installing Java, Maven and pip" >&2
	apt-get update -qq
	DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends default-jre-headless maven python3-pip
elif has brew; then
	echo "Installing Java, Maven and pip" >&2
	brew install maven python
fi
