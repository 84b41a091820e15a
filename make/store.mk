.PHONY: record-store

record-store: java ## After a new migration, record a store that later releases must open
	go test ./integration -run '^TestStoreFormat$$' -record-store

.PHONY: test-disk

# The namespace lets any user mount a small disk, and takes it away again.
test-disk: java ## Fill a small disk under the local database before, during and after loads; needs Linux
	unshare --map-root-user --mount go test -tags trials -count 1 -timeout 30m -v -run '^TestFullDisk' ./integration
