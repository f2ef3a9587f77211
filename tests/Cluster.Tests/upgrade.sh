#!/bin/sh
# Upgrades a real cluster on loopback from the first release, one silo at a time.
set -eu
here=$(dirname "$0")
EVAC_PREVIOUS="${EVAC_PREVIOUS:-$("$here/previous-release.sh")}"
export EVAC_PREVIOUS
exec dotnet run --project "$here" --configuration Release -- -class '*.UpgradeTests' -explicit on
