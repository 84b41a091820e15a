PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: dist

dist: ## Build archives for PLATFORMS, and their checksums, in dist/
	sh scripts/dist.sh '$(VERSION)' '$(LDFLAGS)' $(PLATFORMS)
