# `make help` lists the targets. Each sets up what it needs; those of one topic are in make/.

.DEFAULT_GOAL := build
.DELETE_ON_ERROR:

MODULE  := github.com/loadpath/loadpath
BINARY  := bin/loadpath$(shell go env GOEXE)
VERSION ?= $(shell git describe --tags --match 'v*' --dirty 2>/dev/null || echo dev)
COMMIT  ?= $(shell git describe --always --abbrev=12 --exclude '*' --dirty 2>/dev/null)
LDFLAGS  = -X $(MODULE)/internal/cli.version=$(VERSION) -X $(MODULE)/internal/cli.commit=$(COMMIT)

GOLANGCI_VERSION := v2.15.0
GOLANGCI         ?= .cache/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint

# Nothing here needs cgo, and one setting for all targets lets them share Go's build cache.
export CGO_ENABLED ?= 0

.PHONY: build demo test lint lint-go lint-web vet browser java neo4j-checksums clean help

build: ## Build bin/loadpath
	go build -ldflags '$(LDFLAGS)' -o $(BINARY) ./cmd/loadpath

# The house has planted faults, so status 1, "there are findings", is the right one.
demo: build java ## Check the example house
	$(BINARY) check examples/house.ifc; test $$? -eq 1

test: java browser ## Run all tests; TESTFLAGS goes to go test
	go test -timeout 30m $(TESTFLAGS) ./...

lint: lint-go vet lint-web ## Run all linters

lint-go: $(GOLANGCI) ## Run golangci-lint
	$(GOLANGCI) run ./...

vet: ## Run go vet
	go vet -tags containers,trials ./...

.cache/golangci-lint-%/golangci-lint:
	GOBIN='$(CURDIR)/$(@D)' go install -ldflags '-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$*

java:
	@sh scripts/ensure-java.sh

neo4j-checksums: ## Rewrite the list of Neo4j's jars after a change of internal/storage/localdb/jvm/pom.xml
	rm -rf .cache/neo4j && mkdir -p .cache/neo4j && cp internal/storage/localdb/jvm/pom.xml .cache/neo4j
	cd .cache/neo4j && mvn --batch-mode --quiet --strict-checksums -Dmaven.repo.local=repository
	cd .cache/neo4j/lib && shasum -a 256 *.jar | LC_ALL=C sort -k 2 > '$(CURDIR)/internal/storage/localdb/jvm/jars.sha256'

clean: ## Remove what the targets made
	rm -rf bin dist .cache

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "%-18s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

include $(wildcard make/*.mk)
