.PHONY: record-store

record-store: java ## After a new migration, record a store that later releases must open
	go test ./integration -run '^TestStoreFormat$$' -record-store
