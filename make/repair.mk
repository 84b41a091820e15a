.PHONY: bench-repair test-repair

bench-repair: build .cache/bench-venv/installed
	$(VENV)/bin/python -B bench/repair.py $(BINARY) $(FRAMES)

test-repair: build .cache/bench-venv/installed ## Hold repaired files, LOADPATH_CORPUS's too, to ifcopenshell.validate; RULES=1 adds its WHERE rules
	$(VENV)/bin/python -B scripts/repair/validate.py $(if $(RULES),--rules) $(BINARY) examples testdata/cases testdata/faults $(LOADPATH_CORPUS)
