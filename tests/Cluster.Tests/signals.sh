#!/bin/sh
# Interrupts the embedded command, and stops a busy silo, many times. Usage: signals.sh [INTERRUPTS [SIGTERMS]]
set -eu
export EVAC_INTERRUPTS="${1:-200}" EVAC_SIGTERMS="${2:-100}"
exec dotnet run --project "$(dirname "$0")" --configuration Release -- -class '*.SignalTests' -showLiveOutput
