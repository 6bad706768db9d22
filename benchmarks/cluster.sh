#!/usr/bin/env bash
# Measures a cluster of real processes on loopback, with TLS and the redis.conf of `dualscm cluster init`: two silos
# against one, and the rates at which one sweep grain and one Redis stop scaling. It needs Linux, redis-server, two
# free cores and the ports from PORT (default 16400) to PORT + 4.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

for project in client silo; do
  dotnet build "$project" --configuration Release --verbosity quiet --nologo >&2
done
bin=$PWD/artifacts/bin
port=${PORT:-16400}
work=$(mktemp -d)
pids=()
stop() {
  # Newest first, so that the silos leave while Redis still answers.
  for ((i = ${#pids[@]} - 1; i >= 0; i--)); do kill "${pids[i]}" && wait "${pids[i]}" || true; done
  rm -rf "$work"
}
trap stop EXIT
cd "$work"
export DUALSCM_CLUSTER=127.0.0.1:$port DUALSCM_CLUSTER_CERT=cluster.pfx DUALSCM_CLUSTER_PASSWORD_FILE=redis-password

dualscm() { dotnet "$bin/DualScm.Cli/release/dualscm.dll" "$@"; }
calc() { awk "BEGIN { printf \"%.$1f\", $2 }"; }

# await TEXT FILE...: returns when a log holds the text. No client polls, since it would take time from the solves.
await() {
  until grep -qs -- "$1" "${@:2}"; do
    kill -0 "${pids[@]}"
    sleep 0.2
  done
}

start_silo() {
  dotnet "$bin/DualScm.Silo/release/dualscm-silo.dll" --threads 1 \
    --silo-port $((port + 2 * $1 - 1)) --gateway-port $((port + 2 * $1)) 2>"silo$1.log" &
  pids+=($!)
  await "takes work" "silo$1.log"
}

# The times at which the silos logged a text, in seconds and in order.
times_of() { grep -h -- "$1" silo*.log | cut -d '"' -f 4 | date -f - +%s.%N | sort -n; }

# Runs a sweep, and sets its id and the seconds from its arrival to its files.
sweep() {
  id=$(dualscm run --detach "$@")
  await "Sweep $id ended" silo*.log
  grep -q "Sweep $id ended .* and 0 failed" silo*.log
  seconds=$(calc 2 "$(times_of "Sweep $id ended") - $(times_of "Started sweep $id")")
}

redis_info() {
  REDISCLI_AUTH=$(<redis-password) redis-cli -h 127.0.0.1 -p "$port" info | tr -d '\r' |
    awk -F : -v keys="^($1)$" '$1 ~ keys { sum += $2 } END { printf "%.6f", sum }'
}

warm_up() { sweep --omega "$1..$(($1 + 7))" --level 2..9; }
large=(--omega 281..290 --level 11)

dualscm cluster init . >/dev/null
redis-server redis.conf --bind 127.0.0.1 --port "$port" >redis.log &
pids+=($!)
await "Ready to accept" redis.log

start_silo 1
warm_up 200

# In turn, so that a slow spell of the machine meets both. The second silo stays after the last round.
one=0 two=0
for round in 1 2; do
  sweep "${large[@]}"
  one=$(calc 2 "$one + $seconds")
  dualscm delete "$id" >/dev/null
  start_silo 2
  warm_up $((200 + 10 * round))
  sweep "${large[@]}"
  two=$(calc 2 "$two + $seconds")
  if ((round < 2)); then
    dualscm delete "$id" >/dev/null
    kill "${pids[-1]}" && wait "${pids[-1]}"
    unset 'pids[-1]'
    rm silo2.log
  fi
done
echo "Twice 10 solves of level 11: $one s on one silo, $two s on two, ratio $(calc 2 "$one / $two")"
solving=$(awk -F , 'NR > 1 { sum += $7 } END { print sum }' "results/$id/timings.csv")
echo "The two silos solved for $(calc 0 "100 * $solving / (2 * $seconds)")% of their last sweep"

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
