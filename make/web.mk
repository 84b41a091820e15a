# The viewer needs no build. These targets check it.

WEB_TOOLS := web/_tools

.PHONY: lint-web browser

lint-web: $(WEB_TOOLS)/node_modules/.package-lock.json ## Check the viewer's types and run eslint
	cd web && _tools/node_modules/.bin/tsc --project _tools
	cd web && _tools/node_modules/.bin/eslint --config _tools/eslint.config.js --max-warnings 0 assets

$(WEB_TOOLS)/node_modules/.package-lock.json: $(WEB_TOOLS)/package-lock.json
	@command -v npm >/dev/null || { echo 'make lint-web needs Node.js 20 or later, with npm.' >&2; exit 1; }
	cd $(WEB_TOOLS) && npm ci --ignore-scripts --no-audit --no-fund

# After java, since two runs of apt-get would fight over its lock.
browser: java
	@sh scripts/ensure-browser.sh
