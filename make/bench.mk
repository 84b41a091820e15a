VENV   := .cache/bench-venv
FRAMES := .cache/frames

.PHONY: bench bench-peers bench-scale bench-many

# Measurements must not run side by side, whatever -j says.
bench: ## Measure everything in docs/performance.md; needs Python 3.10 and a quiet machine
	$(MAKE) -j1 bench-peers bench-scale bench-many bench-lookups

bench-peers bench-scale bench-many: bench-%: build java $(VENV)/installed
	$(VENV)/bin/python -B bench/run.py $(BINARY) $(FRAMES) $*

$(VENV)/installed: bench/requirements.txt
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	touch $@

$(FRAMES)/frame-%.ifc: bench/frame.py
	mkdir -p $(FRAMES)
	python3 $< $@ $* > $(@:.ifc=.json)
