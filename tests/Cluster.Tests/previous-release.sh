#!/bin/sh
# Prints the path of the first release's evac.dll, after building it from the git history if it is not there yet.
set -eu
commit=efa9280
root=$(cd "$(dirname "$0")/../.." && pwd)
build="$root/artifacts/release-$commit"
if [ ! -f "$build/evac.dll" ]; then
  # Outside the checkout, whose build settings would apply to it.
  source=$(mktemp -d)
  trap 'rm -rf "$source"' EXIT
  git -C "$root" archive --output "$source/source.tar" "$commit"
  tar -xf "$source/source.tar" -C "$source"
  dotnet build "$source/src/Client" --configuration Release --output "$source/build" >&2
  mkdir -p "$root/artifacts"
  mv "$source/build" "$build"
fi
echo "$build/evac.dll"
