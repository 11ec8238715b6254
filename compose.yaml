# The service on one machine, each part in its own container. See docs/deployment.md.
name: earthwall

x-earthwall: &earthwall
  build:
    context: .
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes:
    - files:/data/files
    - /tmp # on disk, since a batch is spooled here
  depends_on:
    valkey:
      condition: service_healthy

x-settings: &settings
  EARTHWALL_REDIS_URL: redis://valkey:6379/0
  EARTHWALL_STORE_URL: /data/files

x-timing: &timing
  interval: 10s
  timeout: 5s
  retries: 3
  start_period: 60s

services:
  api:
    <<: *earthwall
    command: [api, --host=0.0.0.0, --port=8000]
    environment:
      <<: *settings
      EARTHWALL_API_KEYS: ${EARTHWALL_API_KEYS:?put a key in .env, as docs/deployment.md shows}
    ports:
      - "127.0.0.1:8000:8000"
    healthcheck:
      <<: *timing
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/readyz')"]

  worker:
    <<: *earthwall
    command: [worker, --heartbeat=/tmp/heartbeat]
    environment: *settings
    stop_grace_period: 130s # a design in hand may take its whole time limit
    healthcheck:
      <<: *timing
      test: [CMD-SHELL, "find /tmp/heartbeat -mmin -1 | grep -q ."]

  valkey:
    image: valkey/valkey:9
    # Every write is on disk before it is acknowledged, and no record is ever evicted.
    command: [valkey-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes:
      - queue:/data
    healthcheck:
      <<: *timing
      test: [CMD-SHELL, "valkey-cli ping | grep -q PONG"]

volumes:
  files:
  queue:
