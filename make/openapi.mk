SCHEMATHESIS := .cache/schemathesis-venv

.PHONY: test-openapi

test-openapi: build java $(SCHEMATHESIS)/installed ## Run schemathesis on the API; STFLAGS goes to it
	sh scripts/openapi/check.sh $(BINARY) '$(CURDIR)/$(SCHEMATHESIS)/bin/schemathesis' $(STFLAGS)

$(SCHEMATHESIS)/installed: scripts/openapi/requirements.txt
	python3 -m venv $(SCHEMATHESIS)
	$(SCHEMATHESIS)/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@
