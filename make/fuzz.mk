FUZZTIME ?= 30s

# Go runs one fuzz target at a time. `make test` runs only their seeds.
FUZZ_TARGETS ?= step:FuzzParse ifcxml:FuzzTranslate source:FuzzDecode ifc:FuzzMap

.PHONY: fuzz

# `go test -fuzz` passes when no target matches, so each is looked for first.
fuzz: ## Fuzz the STEP, XML and zip readers and the mapping, each for FUZZTIME
	@set -e; for target in $(FUZZ_TARGETS); do \
		package=./internal/read/$${target%:*}; name=$${target#*:}; \
		go test $$package -list "^$$name$$" | grep -x $$name || { echo "$$package has no $$name" >&2; exit 1; }; \
		go test $$package -run '^$$' -fuzz "^$$name$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 2s $(FUZZFLAGS); \
	done
