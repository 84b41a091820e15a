.PHONY: test-containers

CONTAINER_TESTS = LOADPATH_NEO4J_URI= go test -tags containers -count 1 -timeout 30m -v -run '^TestContainer' ./integration

test-containers: build ## Test testcontainers, the Docker fallback and compose on a real Docker engine
	if docker version >/dev/null 2>&1; then $(CONTAINER_TESTS); else \
		$(MAKE) java && go vet -tags containers ./integration && \
		bash integration/engine/run.sh env $(CONTAINER_TESTS); fi
