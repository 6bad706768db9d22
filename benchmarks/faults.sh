#!/usr/bin/env bash
# Runs one sweep under seeded schedules of faults, and compares each result with an embedded run's. A schedule has a
# new cluster of Redis, three silos and an attached client, each on a host of its own in a network namespace.
#   faults.sh [SEED...]     default: 1 to 30
# It needs root, iproute2 and redis-server. FAILURE is the silos' --failure-timeout, and LANES schedules run at a time.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C
failure=${FAILURE:-12}
lanes=${LANES:-4}
sweep=(--omega 271..300 --level 9)
[ $# -gt 0 ] || set -- $(seq 30)

for project in client silo; do
  dotnet build "$project" --configuration Release --verbosity quiet --nologo --disable-build-servers >&2
done
dualscm=(dotnet "$PWD/artifacts/bin/DualScm.Cli/release/dualscm.dll")
silo=(dotnet "$PWD/artifacts/bin/DualScm.Silo/release/dualscm-silo.dll")
work=$(mktemp -d)
cd "$work"
"${dualscm[@]}" cluster init . >/dev/null
"${dualscm[@]}" run "${sweep[@]}" --cluster "" --out reference &>/dev/null

# Hosts 1 to 3 have the silos.
redis=4 client=5
export DUALSCM_CLUSTER=198.18.0.$redis:6379 DUALSCM_CLUSTER_CA=
export DUALSCM_CLUSTER_CERT=$work/cluster.pfx DUALSCM_CLUSTER_PASSWORD_FILE=$work/redis-password

# draw N: sets `drawn` to the schedule's next number below N. Bash's own generator differs between its versions.
draw() {
  state=$(((state * 1103515245 + 12345) % 2147483648))
  drawn=$(((state >> 16) % $1))
}

make_network() {
  ip netns add "$net-0"
  ip -n "$net-0" link add lan up type bridge
  for host in 1 2 3 $redis $client; do
    ip netns add "$net-$host"
    ip -n "$net-0" link add "port$host" up master lan type veth peer name eth0 netns "$net-$host"
    ip -n "$net-$host" address add "198.18.0.$host/24" dev eth0
    ip -n "$net-$host" link set eth0 up
    ip -n "$net-$host" link set lo up
  done
}

signal() { ip netns pids "$net-$2" | xargs --no-run-if-empty kill -s "$1" 2>/dev/null || true; }

remove_network() {
  trap '' TERM
  kill $(jobs -p) 2>/dev/null || true
  for host in 0 1 2 3 $redis $client; do
    signal KILL $host
    ip netns delete "$net-$host"
  done
}

# supervise HOST COMMAND...: starts it again whenever it ends, as systemd would, unless the host is down.
supervise() {
  while :; do
    [ -e "down-$1" ] || ip netns exec "$net-$1" "${@:2}" || true
    sleep 1
  done &>>log
}

# links replace|delete HOST OTHER...: packets between them go to a hardware address that nobody has, or no longer do.
links() {
  for other in "${@:3}"; do
    [ "$other" != "$2" ] || continue
    ip -n "$net-$2" neighbour "$1" "198.18.0.$other" lladdr 02:00:00:00:00:ff dev eth0 2>/dev/null || true
    ip -n "$net-$other" neighbour "$1" "198.18.0.$2" lladdr 02:00:00:00:00:ff dev eth0 2>/dev/null || true
  done
}

# strike KIND HOST SECONDS
strike() {
  local -A others=([cut-peers]="1 2 3" [cut-redis]=$redis [cut-all]="1 2 3 $redis $client")
  case $1 in
    kill | redis) touch "down-$2"; signal KILL "$2"; sleep "$3"; rm -f "down-$2" ;;
    freeze) signal STOP "$2"; sleep "$3"; signal CONT "$2" ;;
    *) links replace "$2" ${others[$1]}; sleep "$3"; links delete "$2" ${others[$1]} ;;
  esac
}

# await COUNT TEXT: reads the log until that many lines have held the text. It fails when the sweep has ended.
await() {
  local count=$1 line
  while ((count > 0)) && read -r -u 3 -t 300 line && [[ $line != *" ended with "* ]]; do
    if [[ $line == *"$2"* ]]; then count=$((count - 1)); fi
  done
  ((count == 0))
}

# The longest time between the sweep's start, the ends of its jobs, and its own end.
longest_stall() {
  grep -aE '"Message":"(Started sweep|Finished a job|Sweep .* ended with)' log | cut -d '"' -f 4 |
    date -f - +%s.%N | sort -n | awk 'NR > 1 && $1 - last > most { most = $1 - last } { last = $1 } END { print most }'
}

# Three faults strike different silos, or Redis, each after a few more jobs. The first one on a silo outlasts the
# failover. The others heal before, during or after it.
schedule() {
  local kinds=(kill freeze cut-peers cut-redis cut-all redis) struck=() verdict=DIFFERENT
  state=$(($1 * 2654435761 % 2147483648)) net=dualscm-$$-$1
  mkdir "$1" && cd "$1" && touch log
  trap remove_network EXIT
  make_network
  supervise $redis redis-server ../redis.conf --bind "198.18.0.$redis" &
  exec 3< <(tail -n +1 -f --pid $BASHPID log)
  await 1 "Ready to accept"
  for host in 1 2 3; do
    supervise $host "${silo[@]}" --advertise auto --threads 1 --failure-timeout "$failure" &
  done
  await 3 "takes work"
  timeout 600 ip netns exec "$net-$client" "${dualscm[@]}" run "${sweep[@]}" --out out &>client.log &
  local following=$!
  for host in 1 2 3; do
    draw 3; await $((1 + drawn)) "Finished a job" || break
    draw ${#kinds[@]}; local kind=${kinds[drawn]}
    draw $((2 * failure)); local seconds=$((host == 1 ? 10 * failure : 1 + drawn))
    if [ "$kind" = redis ]; then host=$redis seconds=$((1 + drawn / 2)); fi
    strike "$kind" $host $seconds &
    struck+=("$kind/${seconds}s")
  done
  if wait $following && cmp -s out/convergence.csv ../reference/convergence.csv; then verdict=same; fi
  printf '%4d  %-9s  %5.1f s  %s\n' "$1" $verdict "$(longest_stall)" "${struck[*]}" | tee -a ../table
}

trap 'kill $(jobs -p); exit 130' INT TERM
echo "seed  bytes        stall  faults"
for seed in "$@"; do
  while [ "$(jobs -rp | wc -l)" -ge "$lanes" ]; do wait -n || true; done
  (schedule "$seed") &
done
wait
awk '$2 == "same" { print $3, NF - 4 }' table | sort -n | awk -v all=$# -v failure="$failure" '
  { stall[NR] = $1; faults += $2 }
  END {
    printf "%d of %d schedules, with %d faults, end in the same bytes\n", NR, all, faults
    printf "Longest stall with --failure-timeout %d: %.0f s (median %.0f s)\n",
      failure, stall[NR], stall[int(NR / 2) + 1]
    exit NR != all
  }' || { echo "The logs are in $work." >&2; exit 1; }
rm -rf "$work"
