READERS := .cache/readers-venv

.PHONY: golden test-readers

golden: ## Rewrite the golden files of the reports and exports; read their diff before you commit
	go test ./internal/answer/report ./internal/answer/export -update

# With a database of its own, so that nothing is left in the user's.
test-readers: build java $(READERS)/installed ## Open the BCF, JUnit and GraphML output with readers from PyPI
	export LOADPATH_NEO4J_URI= LOADPATH_HOME="$$(mktemp -d)"; \
	trap '$(BINARY) db stop; rm -rf "$$LOADPATH_HOME"' EXIT; \
	$(READERS)/bin/python scripts/readers/check.py $(BINARY) examples/house.ifc testdata/cases/text-unicode.ifc \
		testdata/cases/joint-undefined.ifc testdata/cases/dangling.ifc testdata/cases/no-supports.ifc

$(READERS)/installed: scripts/readers/requirements.txt
	python3 -m venv $(READERS)
	$(READERS)/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@
