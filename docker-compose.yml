# Make a key once. This shows it, and keeps it in .env, which compose reads:
#   echo "LOADBOOK_API_KEYS=firm:$(openssl rand -hex 24)" | tee -a .env
# Then: docker compose up --build --scale wind=3
x-service: &service
  image: loadbook:1.1.0
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  stop_grace_period: 60s

# The workers run the image that the gateway builds.
x-worker: &worker
  <<: *service
  pull_policy: never
  depends_on: [redis, gateway]
  environment: &worker-environment
    LOADBOOK_REDIS_URL: redis://redis:6379/0
    LOADBOOK_WORKER_ADDRESS: 0.0.0.0:9100
    LOADBOOK_WEBHOOK_HOSTS: ${LOADBOOK_WEBHOOK_HOSTS:-}
    LOADBOOK_WEBHOOK_SECRET: ${LOADBOOK_WEBHOOK_SECRET:-}
    LOADBOOK_WEBHOOK_SECRETS: ${LOADBOOK_WEBHOOK_SECRETS:-}
  healthcheck:
    test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:9100/readyz', timeout=3)"]
    interval: 15s
    start_period: 30s

services:
  redis:
    image: redis:7.4-alpine
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory, 4gb, --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: [redis:/data]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 15s

  gateway:
    <<: *service
    build:
      context: .
      dockerfile: deploy/Dockerfile
    depends_on: [redis]
    command: [loadbook, gateway, --host, 0.0.0.0, --port, "8000"]
    environment:
      <<: *worker-environment
      # Without keys the gateway refuses to start. To demand them here would stop `down` and `logs` too.
      LOADBOOK_API_KEYS: ${LOADBOOK_API_KEYS:-}
      LOADBOOK_CORS_ORIGINS: ${LOADBOOK_CORS_ORIGINS:-}
      LOADBOOK_GATEWAY_KEEPALIVE_SECONDS: ${LOADBOOK_GATEWAY_KEEPALIVE_SECONDS:-}
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=3)"]
      interval: 15s
      start_period: 30s

  wind:
    <<: *worker
    command: [loadbook, worker, wind]

  snow:
    <<: *worker
    command: [loadbook, worker, snow]

  thermal:
    <<: *worker
    command: [loadbook, worker, thermal]

  sheeting:
    <<: *worker
    command: [loadbook, worker, sheeting]

  reports:
    <<: *worker
    command: [loadbook, worker, reports]

  prometheus:
    image: prom/prometheus:v2.55.1
    restart: unless-stopped
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", prometheus:/prometheus]
    ports: ["127.0.0.1:9090:9090"]

volumes:
  redis:
  prometheus:
