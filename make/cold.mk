# The release that a cold start is compared with.
RELEASED := 34b54f4
FULL     := .cache/full

.PHONY: bench-start bench-first-load

bench-start: build java .cache/loadpath-$(RELEASED) $(FULL)/runtime
	cp $(BINARY) $(FULL)
	python3 -B bench/cold.py start $(BINARY) .cache/loadpath-$(RELEASED) $(FULL)/$(notdir $(BINARY))

bench-first-load: build java .cache/loadpath-$(RELEASED) $(VENV)/installed
	$(VENV)/bin/python -B bench/cold.py first-load $(BINARY) .cache/loadpath-$(RELEASED) $(FRAMES)

.cache/loadpath-$(RELEASED):
	rm -rf $@.source && mkdir -p $@.source
	git archive $(RELEASED) | tar -x -C $@.source
	cd $@.source && go build -buildvcs=false -o ../$(@F) ./cmd/loadpath
	rm -rf $@.source

$(FULL)/runtime: scripts/dist/java.sha256 internal/storage/localdb/jvm/jars.sha256
	rm -rf $@ $@.new
	sh scripts/dist/runtime.sh $(shell go env GOOS)/$(shell go env GOARCH) $@.new
	mv $@.new $@
