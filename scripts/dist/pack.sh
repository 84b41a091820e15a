#!/bin/sh
# Usage, from the project's root: pack.sh plain|full VERSION LDFLAGS OS/ARCH...
# For tests, DIST names another folder than dist, and PREBUILT a binary to pack, with the least compression.
set -eu

kind=$1 version=$2 ldflags=$3
shift 3
dist=${DIST:-dist} level=${PREBUILT:+-1}
mkdir -p "$dist"

# Each kind replaces its own archives, and leaves the other's.
if [ "$kind" = full ]; then
	prefix=loadpath_full
	rm -rf "$dist"/loadpath_full_*
else
	prefix=loadpath
	find "$dist" -mindepth 1 -maxdepth 1 ! -name 'loadpath_full_*' -exec rm -rf {} +
fi

for platform; do
	os=${platform%/*} arch=${platform#*/}
	name=${prefix}_${version}_${os}_$arch
	top=$dist/$name
	echo "$name"
	mkdir -p "$top/docs" "$top/examples"
	if [ "$kind" = full ]; then
		sh scripts/dist/runtime.sh "$platform" "$top/runtime"
	fi
	if [ -n "${PREBUILT-}" ]; then
		cp "$PREBUILT" "$top"
	else
		CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w $ldflags" -o "$top/" ./cmd/loadpath
	fi
	cp README.md "$top"
	cp docs/*.md docs/*.png "$top/docs"
	cp examples/README.md examples/*.ifc "$top/examples"
	chmod -R a+rX "$top"
	if [ "$os" = windows ]; then
		# Git writes zip files, and unlike zip it is there wherever the project was cloned.
		(cd "$top" && git init -q && git -c core.autocrlf=false -c core.compression=0 add -f . &&
			git -c core.autocrlf=false archive "${level:--6}" --prefix "$name/" -o "../$name.zip" "$(git write-tree)")
	else
		tar -C "$dist" -cf "$top.tar" "$name"
		gzip "${level:--6}" "$top.tar"
	fi
	rm -rf "$top"
done

cd "$dist"
if command -v sha256sum >/dev/null; then
	sha256sum loadpath_* >SHA256SUMS
else
	shasum -a 256 loadpath_* >SHA256SUMS
fi
