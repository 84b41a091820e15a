VENV   := .cache/bench-venv
FRAMES := .cache/frames

.PHONY: bench bench-verdict bench-peers bench-scale bench-many bench-lookups

# Measurements must not run side by side, whatever -j says. The first also has Java make its class archive.
bench: ## Measure everything in docs/performance.md; needs Python 3.10, wrk and a quiet machine
	$(MAKE) -j1 bench-start bench-verdict bench-repair bench-peers bench-first-load bench-contacts bench-scale bench-many bench-lookups

bench-peers bench-scale bench-many: bench-%: build java $(VENV)/installed
	$(VENV)/bin/python -B bench/run.py $(BINARY) $(FRAMES) $*

# openseespy needs the system's BLAS and LAPACK: on Debian, libblas3 and liblapack3.
bench-verdict: build $(VENV)/installed
	$(VENV)/bin/python -B bench/verdict.py $(BINARY) $(FRAMES)

bench-lookups: build java
	@command -v wrk >/dev/null || { echo 'make bench-lookups needs wrk.' >&2; exit 1; }
	go build -o .cache/boltload ./bench/boltload
	python3 -B bench/lookups.py $(BINARY) $(FRAMES) .cache/boltload

$(VENV)/installed: bench/requirements.txt
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	touch $@
