#!/usr/bin/env bash
# Runs the benchmarks of docs/performance.md, all or those named, on Linux. Nothing else should be running.
#   benchmarks/run.sh [peers] [scaling] [phases] [sweeps] [memory] [kernels] [cluster]
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(freefem++ python3-dolfinx python3-petsc4py-real time util-linux)
if [[ $# = 0 || " $* " = *" peers "* ]] && ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  if [ "$(id -u)" != 0 ]; then
    echo "The peers need Debian's packages: sudo apt-get install ${packages[*]}" >&2
    exit 2
  fi
  apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${packages[@]}"
fi

for project in client benchmarks; do
  dotnet build "$project" --configuration Release --verbosity quiet --disable-build-servers >&2
done
exec dotnet artifacts/bin/DualScm.Benchmarks/release/DualScm.Benchmarks.dll "$@"
