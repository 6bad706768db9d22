#!/usr/bin/env bash
# Measures clusters of real processes on loopback, with TLS and the redis.conf of `dualscm cluster init`: two silos
# against one, and the rates at which one sweep grain and one Redis stop scaling. It needs Linux, redis-server, two
# free cores and the ports from PORT (default 16400) to PORT + 7.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

for project in client silo; do
  dotnet build "$project" --configuration Release --verbosity quiet --nologo --disable-build-servers >&2
done
bin=$PWD/artifacts/bin
work=$(mktemp -d)
pids=()
stop() {
  # Newest first, so that the silos leave while Redis still answers.
  for ((i = ${#pids[@]} - 1; i >= 0; i--)); do kill "${pids[i]}" && wait "${pids[i]}" || true; done
  rm -rf "$work"
}
trap stop EXIT
export DUALSCM_CLUSTER_CERT=cluster.pfx DUALSCM_CLUSTER_PASSWORD_FILE=redis-password

dualscm() { dotnet "$bin/DualScm.Cli/release/dualscm.dll" "$@"; }
calc() { awk "BEGIN { printf \"%.$1f\", $2 }"; }

# await TEXT FILE...: returns when a log holds the text. No client polls, since it would take time from the solves.
await() {
  until grep -qs -- "$1" "${@:2}"; do
    kill -0 "${pids[@]}"
    sleep 1
  done
}

# use N: what follows concerns the cluster of N silos, which has its own folder and Redis.
use() {
  mkdir -p "$work/$1"
  cd "$work/$1"
  port=$((${PORT:-16400} + 3 * ($1 - 1)))
  export DUALSCM_CLUSTER=127.0.0.1:$port
}

start_cluster() {
  dualscm cluster init . >/dev/null
  redis-server redis.conf --bind 127.0.0.1 --port "$port" >redis.log &
  pids+=($!)
  await "Ready to accept" redis.log
  for silo in $(seq "$1"); do
    dotnet "$bin/DualScm.Silo/release/dualscm-silo.dll" --threads 1 \
      --silo-port $((port + 2 * silo - 1)) --gateway-port $((port + 2 * silo)) 2>"silo$silo.log" &
    pids+=($!)
    await "takes work" "silo$silo.log"
  done
}

# The times at which the silos logged a text, in seconds and in order.
times_of() { grep -h -- "$1" silo*.log | cut -d '"' -f 4 | date -f - +%s.%N | sort -n; }

# Runs a sweep, and sets its id, the seconds from its arrival to its files, and the seconds of its solves together.
sweep() {
  id=$(dualscm run --detach "$@")
  await "Sweep $id ended" silo*.log
  grep -q "Sweep $id ended .* and 0 failed" silo*.log
  seconds=$(calc 2 "$(times_of "Sweep $id ended") - $(times_of "Started sweep $id")")
  solving=$(awk -F , 'NR > 1 { sum += $7 } END { print sum }' "results/$id/timings.csv")
}

redis_info() {
  REDISCLI_AUTH=$(<redis-password) redis-cli -h 127.0.0.1 -p "$port" info | tr -d '\r' |
    awk -F : -v keys="^($1)$" '$1 ~ keys { sum += $2 } END { printf "%.6f", sum }'
}

# Both clusters stay up, and each first runs a sweep that has its code compiled.
for silos in 1 2; do
  use $silos
  start_cluster $silos
  sweep --omega 201..216 --level 2..9
done

# The machine's own limit: sets the mean seconds of a solve in N streams of plain processes, which share nothing.
plain_solves() {
  local streams=()
  for stream in $(seq "$1"); do
    for omega in 282 287 292 297; do dualscm solve --omega $omega --level 11 --threads 1; done >"plain$stream" &
    streams+=($!)
  done
  wait "${streams[@]}"
  plain=$(awk '$1 == "seconds" { sum += $2; count++ } END { print sum / count }' plain?)
}

# In turn and many times, because a machine's slow spells last about as long as a sweep. New angles reuse nothing.
for round in 1 2 3 4 5 6; do
  large=(--omega "281.$round..300.$round" --level 11)
  for silos in $((2 - round % 2)) $((1 + round % 2)); do
    use $silos
    sweep "${large[@]}"
    plain_solves $silos
    echo "$silos $round $seconds $solving $plain" >>"$work/rounds"
  done
done
awk '
  { seconds[$1, $2] = $3; total[$1] += $3; solving[$1] += $4; plain[$1] += $5 }
  END {
    printf "%d sweeps of 20 solves on level 11: %.0f s on one silo, %.0f s on two, ratio %.2f\nRound by round:",
      NR / 2, total[1], total[2], total[1] / total[2]
    for (round = 1; round <= NR / 2; round++) printf " %.2f", seconds[1, round] / seconds[2, round]
    printf "\nShare of the time spent solving: %.1f%% on one silo, %.1f%% on two\n",
      100 * solving[1] / total[1], 50 * solving[2] / total[2]
    printf "A solve beside another takes %.2f times as long\n", solving[2] / solving[1]
    printf "Two plain processes against one: ratio %.2f\n", 2 * plain[1] / plain[2]
  }' "$work/rounds"

use 2
cpu=$(redis_info 'used_cpu_(sys|user)')
bytes=$(redis_info used_memory)
rows=36004
sweep --omega 330..333 --level 2 --mu 0.1..1:0.0001
cpu=$(calc 6 "$(redis_info 'used_cpu_(sys|user)') - $cpu")
echo "$rows rows on 4 solves: $(calc 0 "$rows / $seconds") rows/s on two silos"
echo "Redis: $(calc 0 "$rows / $cpu") rows for each second of its CPU," \
  "$(calc 0 "($(redis_info used_memory) - $bytes) / $rows") bytes for each row"

# The fields are stored, so each job is a lease, one correction and a page.
sweep "${large[@]}" --mu 0.5
times_of "Finished a job of sweep $id" |
  awk 'NR == 1 { first = $1 } END { printf "One sweep: %.0f jobs/s without a solve\n", (NR - 1) / ($1 - first) }'
