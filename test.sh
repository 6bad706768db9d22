#!/usr/bin/env bash
# Builds everything and runs the tests. Arguments go to `dotnet test`, e.g. --filter Multigrid.
set -euo pipefail
cd "$(dirname "$0")"

# The cluster tests start their own Redis. Without the program they are reported as skipped.
if ! command -v redis-server >/dev/null && command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then
  apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq redis-server ||
    echo "redis-server could not be installed." >&2
fi

dotnet build DualScmSweep.sln --configuration Release
# One test project at a time: the end-to-end tests start processes that need the cores.
dotnet test DualScmSweep.sln --configuration Release --no-build -maxCpuCount:1 "$@"
