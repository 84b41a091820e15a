PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: dist dist-full test-wine

dist: ## Build archives for PLATFORMS, and their checksums, in dist/
	sh scripts/dist/pack.sh plain '$(VERSION)' '$(LDFLAGS)' $(PLATFORMS)

dist-full: java ## Likewise, with a Java runtime and Neo4j in each; needs Maven and pip
	sh scripts/dist/pack.sh full '$(VERSION)' '$(LDFLAGS)' $(PLATFORMS)

test-wine: java ## Try the full archive for Windows under Wine; needs Wine and MinGW's linker
	go test -tags trials -count 1 -timeout 30m -v -run '^TestUnderWine' ./integration
