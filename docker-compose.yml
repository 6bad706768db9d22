# A cluster on one machine. docs/cluster.md has the rest.
#   mkdir -p results
#   docker compose up --detach --scale silo=4
#   docker compose run --rm client run sweeps/paper.toml

x-cluster: &cluster
  DUALSCM_CLUSTER: redis:6379
  DUALSCM_CLUSTER_CERT: /secrets/cluster.pfx
  DUALSCM_CLUSTER_PASSWORD_FILE: /secrets/redis-password

x-image: &image
  image: dualscm-sweep:local
  pull_policy: never

services:
  # Makes the certificate and the password at the first start, and keeps them from then on.
  # It alone builds the image, so `run client` never prints a build's log among the client's output.
  secrets:
    <<: *image
    build: .
    command: [sh, -c, "dualscm cluster init /secrets && chmod g+r /secrets/*"]
    volumes:
      - secrets:/secrets

  # redis.conf sets the password, the append-only file and no eviction. It arrives on standard input, because the
  # image drops to a user who may not read it.
  redis:
    image: redis:7
    entrypoint: [sh, -c, 'exec docker-entrypoint.sh "$$@" < /secrets/redis.conf', sh]
    command: [redis-server, "-", --dir, /data]
    restart: unless-stopped
    healthcheck:
      test: [CMD-SHELL, 'REDISCLI_AUTH="$$(cat /secrets/redis-password)" redis-cli ping | grep -q PONG']
      interval: 2s
      start_period: 5m
    depends_on:
      secrets:
        condition: service_completed_successfully
    volumes:
      - secrets:/secrets:ro
      - redis:/data

  # A silo sizes itself by its container's limits.
  silo:
    <<: *image
    command: [dualscm-silo, --advertise, auto, --results, /results, --health-file, /tmp/health]
    environment: *cluster
    cpus: ${SILO_CPUS:-1}
    mem_limit: ${SILO_MEMORY:-4g}
    # A silo that the others have declared dead ends itself, and must come back as a new one.
    restart: unless-stopped
    stop_grace_period: 20s
    init: true
    healthcheck:
      test: [CMD, dualscm-silo, health, /tmp/health]
      interval: 30s
      start_period: 1m
    depends_on:
      redis:
        condition: service_healthy
    volumes:
      - secrets:/secrets:ro
      - results:/results

  # It drops to the owner of ./results as the container sees it, which under rootless Docker is root, and joins the
  # image's group to read the secrets. The label z lets it use the two folders under SELinux.
  client:
    <<: *image
    profiles: [client]
    entrypoint:
      - sh
      - -c
      - |
        owner=$$(stat -c '--reuid=%u --regid=%g' results)
        [ "$$(id -u)" != 0 ] || exec setpriv $$owner --groups=1654 dualscm "$$@"
        exec dualscm "$$@"
      - sh
    command: [--help]
    environment: *cluster
    user: ${DUALSCM_USER:-0:0}
    group_add: ["1654"]
    volumes:
      - secrets:/secrets:ro
      - ./sweeps:/work/sweeps:ro,z
      - ./results:/work/results:z

volumes:
  secrets:
  redis:
  results:
