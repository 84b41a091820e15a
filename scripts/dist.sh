#!/bin/sh
# Usage: dist.sh VERSION LDFLAGS OS/ARCH...
set -eu

version=$1 ldflags=$2
shift 2
rm -rf dist
mkdir dist

for platform; do
	os=${platform%/*} arch=${platform#*/}
	name=loadpath_${version}_${os}_$arch
	echo "$name"
	mkdir -p "dist/$name/docs" "dist/$name/examples"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w $ldflags" -o "dist/$name/" ./cmd/loadpath
	cp README.md "dist/$name"
	cp docs/*.md docs/*.png "dist/$name/docs"
	cp examples/README.md examples/*.ifc "dist/$name/examples"
	if [ "$os" = windows ]; then
		# Git writes zip files, and unlike zip it is there wherever the project was cloned.
		(cd "dist/$name" && git init -q && git -c core.autocrlf=false add -f . &&
			git -c core.autocrlf=false archive --prefix "$name/" -o "../$name.zip" "$(git write-tree)")
	else
		tar -C dist -czf "dist/$name.tar.gz" "$name"
	fi
	rm -rf "dist/$name"
done

cd dist
if command -v sha256sum >/dev/null; then
	sha256sum loadpath_* >SHA256SUMS
else
	shasum -a 256 loadpath_* >SHA256SUMS
fi
