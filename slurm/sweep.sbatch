#!/bin/bash
# Runs a sweep inside one allocation: Redis, a silo for each task, and the client.
#   sbatch --ntasks=8 --cpus-per-task=16 --mem-per-cpu=2G sweep.sbatch STATE_FOLDER sweep.toml [flags of dualscm run]
# The same command resumes the sweep after the time has run out. docs/slurm.md has the rest.
#SBATCH --job-name=dualscm
set -euo pipefail
fail() { echo "error: $*" >&2; exit 2; }
[ $# -ge 2 ] || fail "Give a folder for the state, and then the sweep file."
for program in dualscm dualscm-silo redis-server; do
  command -v $program >/dev/null || fail "$program is not on the PATH."
done
mkdir -p -- "$1"
state=$(realpath -- "$1")
shift
exec 9>"$state/lock"
flock --nonblock 9 || fail "Cannot lock $state. Is another job using it?"
dualscm cluster init "$state" >/dev/null

# await PID TEXT LOG: succeeds when the log holds the text, and fails if the process ends first.
await() { until grep -qs "$2" "$3"; do kill -0 "$1" 2>/dev/null || return; sleep 0.5; done; }

# Another node looks up this one's address, since a node's own name often leads to loopback.
address=127.0.0.1
if [ "$SLURM_JOB_NUM_NODES" -gt 1 ]; then
  name=$(scontrol show node "$SLURMD_NODENAME" | grep -o 'NodeAddr=[^ ]*' | cut -d = -f 2)
  address=$(srun --relative=1 --nodes=1 --ntasks=1 getent ahostsv4 "$name" | awk 'NR == 1 { print $1 }')
fi

for try in 1 2 3 4 5 6; do
  [ $try -lt 6 ] || fail "Redis does not start: $(tail -n 3 "$state/redis.log")"
  port=$((20000 + RANDOM % 10000))
  : >"$state/redis.log"
  redis-server "$state/redis.conf" --dir "$state" --bind "$address" --port $port >>"$state/redis.log" 2>&1 &
  redis=$!
  if await $redis "Ready to accept" "$state/redis.log"; then break; fi
done
export DUALSCM_CLUSTER=$address:$port DUALSCM_CLUSTER_CA=
export DUALSCM_CLUSTER_CERT=$state/cluster.pfx DUALSCM_CLUSTER_PASSWORD_FILE=$state/redis-password

# A silo starts again if it has lost its place in the cluster (3), or was killed for its memory (137).
: >"$state/silos.log"
srun --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" --kill-on-bad-exit=0 --wait=0 bash -c '
  trap exit TERM
  until dualscm-silo "$@"; do case $? in 3 | 137) sleep 1 ;; *) exit 1 ;; esac; done' silo \
  --advertise auto --silo-port 0 --gateway-port 0 --exit-when-idle 600 --results "$state/results" \
  >>"$state/silos.log" 2>&1 &
silos=$!

# The silos leave while Redis still answers. Slurm signals them, and spares this script.
trap 'set +e; scancel --quiet --signal=TERM "$SLURM_JOB_ID"; wait $silos; kill $redis; wait' EXIT
await $silos "takes work" "$state/silos.log" || fail "No silo starts: $(tail -n 3 "$state/silos.log")"
dualscm run "$@"
