LATEST := .cache/latest-neo4j

.PHONY: test-latest-neo4j

# Tests that need a server of their own, to kill it, still start the local database's release.
test-latest-neo4j: java browser $(LATEST)/fetched ## Run the integration tests on the newest Neo4j; needs Java 21, and takes CYPHER_VERSION=5
	bash integration/latest/run.sh $(LATEST)/lib go test -count 1 -timeout 30m $(TESTFLAGS) ./integration

$(LATEST)/fetched: integration/latest/pom.xml
	rm -rf $(LATEST)/lib && mkdir -p $(LATEST) && cp $< $(LATEST)
	cd $(LATEST) && mvn --batch-mode --quiet --strict-checksums -Dmaven.repo.local=repository
	touch $@
