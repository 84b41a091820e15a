.PHONY: bench-contacts

# The peer takes up to a minute for each run. LOADPATH_CORPUS names the folder of the real frames.
CONTACT_RUNS ?= 1

bench-contacts: build java $(VENV)/installed
	go build -o .cache/contacts ./bench/contacts
	$(VENV)/bin/python -B bench/contacts.py $(BINARY) .cache/contacts $(FRAMES) $(CONTACT_RUNS)
