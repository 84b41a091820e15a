.PHONY: docs

docs: ## Regenerate the reference of rules, queries, commands and settings
	go test ./docs ./internal/cli -run TestReferenceIsGenerated -update
