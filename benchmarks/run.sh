#!/usr/bin/env bash
# Runs the benchmarks of docs/performance.md, all or those named, on Linux. Nothing else should be running.
#   benchmarks/run.sh [NAME]...       Program.cs has the names.
# The tool is packed and installed first, as users have it. KEEP_TOOL=1 measures the one that is there.
set -euo pipefail
cd "$(dirname "$0")/.."

names=" $* "
wants() { [[ $names = "  " || $names =~ \ ($1)\  ]]; }

packages=(time util-linux)
if wants 'peers|lake|answers'; then packages+=(python3-dolfinx python3-petsc4py-real); fi
if wants freefem; then packages+=(freefem++); fi
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  if [ "$(id -u)" != 0 ]; then
    echo "These benchmarks need Debian's packages: sudo apt-get install ${packages[*]}" >&2
    exit 2
  fi
  apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi

quietly=(--configuration Release --verbosity quiet --disable-build-servers -p:RunAnalyzers=false)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# install_tool PROJECT NAME. An empty cache cannot serve an earlier build of the same version.
install_tool() {
  dotnet pack "$1" --output "$work/$2" "${quietly[@]}"
  echo "<configuration><packageSources><clear /><add key='new' value='$2' /></packageSources></configuration>" \
    >"$work/nuget.config"
  rm -rf "artifacts/benchmarks/$2"
  NUGET_PACKAGES=$work/cache-$2 dotnet tool install DualScm.Cli --configfile "$work/nuget.config" \
    --tool-path "artifacts/benchmarks/$2"
} >&2

if [[ -z ${KEEP_TOOL:-} || ! -e artifacts/benchmarks/tool/dualscm ]]; then
  install_tool client tool
fi
if wants startup && [ ! -e artifacts/benchmarks/released/dualscm ]; then
  mkdir "$work/source"
  git archive 62d6b9c | tar --extract --directory "$work/source"
  # It gets today's build of SQLite, since not every feed still has its own.
  sqlite=$(grep SQLitePCLRaw Directory.Packages.props)
  sed -i "/Microsoft.Data.Sqlite/a $sqlite" "$work/source/Directory.Packages.props"
  install_tool "$work/source/client" released
fi

dotnet build benchmarks "${quietly[@]}" >&2
export DOTNET_ROOT=${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}
dotnet artifacts/bin/DualScm.Benchmarks/release/DualScm.Benchmarks.dll "$@"
