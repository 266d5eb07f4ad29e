# Variables: BIND, PORT, HTTP_PORT, REPLICAS, CONFIG, SEED, NAMESPACE, NODE_IMAGE, ZSANDBOX_ADMIN_PASSWORD.
# See docs/cluster.md.

x-environment: &environment
  ZSANDBOX_REDIS_URL: redis://redis:6379
  ZSANDBOX_AMQP_URL: amqp://zsandbox:zsandbox@rabbitmq:5672
  ZSANDBOX_NAMESPACE: ${NAMESPACE:-zsandbox}
  ZSANDBOX_CONFIG: /etc/zsandbox/config.yaml
  ZSANDBOX_LOG_LEVEL: ${ZSANDBOX_LOG_LEVEL:-info}

x-build: &build
  context: .
  args:
    NODE_IMAGE: ${NODE_IMAGE:-node:22-bookworm-slim}

x-data: &data data:/data

x-config: &config
  type: bind
  source: ${CONFIG:-./docker/config.yaml}
  target: /etc/zsandbox/config.yaml
  read_only: true

x-seed: &seed
  type: bind
  source: ${SEED:-./docker/seed}
  target: /etc/zsandbox/seed
  read_only: true

x-common: &common
  restart: unless-stopped
  init: true
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:10480/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
    interval: 5s
    timeout: 10s
    retries: 5
    start_period: 60s

x-service: &service
  <<: *common
  environment: *environment
  volumes: [*data, *config]
  deploy:
    replicas: ${REPLICAS:-1}
  depends_on:
    redis: { condition: service_healthy }

services:
  gateway:
    <<: *common
    build: { <<: *build, target: gateway }
    command: [node, dist/gateway.js]
    environment:
      <<: *environment
      ZSANDBOX_PUBLISHED_HOST: ${BIND:-127.0.0.1}
      ZSANDBOX_ADMIN_PASSWORD: ${ZSANDBOX_ADMIN_PASSWORD:-}
      ZSANDBOX_SEED: /etc/zsandbox/seed
      ZSANDBOX_RESTFILES_URLS: http://restfiles:10480
      ZSANDBOX_TSO_SESSION_URLS: http://tso-session:10480
      ZSANDBOX_ZFILE_RUNNER_URLS: http://zfile-runner:10480
    ports:
      - ${BIND:-127.0.0.1}:${PORT:-10443}:10443
      - ${BIND:-127.0.0.1}:${HTTP_PORT:-10480}:10480
    volumes: [*data, *config, *seed]
    depends_on:
      restfiles: { condition: service_healthy }
      tso-session: { condition: service_healthy }
      zfile-runner: { condition: service_healthy }

  restfiles:
    <<: *service
    build: { <<: *build, target: restfiles }
    command: [node, dist/restfiles.js]

  tso-session:
    <<: *service
    build: { <<: *build, target: tso-session }
    command: [node, dist/tso-session.js]

  zfile-runner:
    <<: *service
    build: { <<: *build, target: zfile-runner }
    command: [node, dist/zfile-runner.js]
    depends_on:
      redis: { condition: service_healthy }
      rabbitmq: { condition: service_healthy }

  redis:
    image: redis:7-alpine
    # An acknowledged write must be on disk, and a full Redis must refuse writes rather than forget files.
    command: [redis-server, --appendonly, 'yes', --appendfsync, always, --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: [redis:/data]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      timeout: 5s
      retries: 30

  rabbitmq:
    image: rabbitmq:4-alpine
    # RabbitMQ files its data under the host name, so that must outlast the container.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: zsandbox
      RABBITMQ_DEFAULT_PASS: zsandbox
    restart: unless-stopped
    volumes: [rabbitmq:/var/lib/rabbitmq]
    healthcheck:
      # Run as root before the server is up, RabbitMQ's own tools would leave a cookie file that it cannot read.
      test: [CMD, nc, -z, 127.0.0.1, '5672']
      interval: 2s
      timeout: 5s
      retries: 60

volumes:
  data:
  redis:
  rabbitmq:
