#!/bin/sh
# Installs Chromium for the viewer's tests, if there is no browser and it can.
# Where it cannot, the other tests still run, and the viewer's fail with what to install.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

# integration/internal/browser looks for the same ones.
for browser in "${LOADPATH_BROWSER:-}" chromium chromium-browser google-chrome google-chrome-stable \
	'/Applications/Google Chrome.app/Contents/MacOS/Google Chrome' /Applications/Chromium.app/Contents/MacOS/Chromium; do
	if [ -n "$browser" ] && has "$browser"; then
		exit 0
	fi
done
if has apt-get && [ "$(id -u)" -eq 0 ]; then
	echo "Installing Chromium for the viewer's tests" >&2
	apt-get update -qq
	DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium fonts-dejavu-core
else
	echo "The viewer's tests need Chromium or Chrome. Install one, or set LOADPATH_BROWSER to its path." >&2
fi
