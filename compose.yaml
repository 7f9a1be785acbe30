# One machine, with two workers. It has never been run: see docs/operations/deploying.md, which also lists what .env must set.
x-closebell: &closebell
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 45s
  environment:
    DATABASE_URL: postgresql://closebell:${POSTGRES_PASSWORD:?}@postgres/closebell
    TEMPORAL_ADDRESS: temporal:7233
    CLOSEBELL_KEY: ${CLOSEBELL_KEY:?}
    CLOSEBELL_URL: ${CLOSEBELL_URL:?}
    # The proxy's requests come from Docker's own network.
    CLOSEBELL_PROXIES: ${CLOSEBELL_PROXIES:-172.16.0.0/12}
    SMTP_URL: ${SMTP_URL:?}
    MAIL_FROM: ${MAIL_FROM:?}
  env_file: .env
  # A delivery folder must be below /filed, which every container shares.
  volumes: ['./backups:/backups', './filed:/filed']
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 15s
    start_period: 60s
  depends_on:
    postgres: { condition: service_healthy }
    temporal: { condition: service_healthy }

services:
  web:
    <<: *closebell
    ports: ['127.0.0.1:8049:8049']

  worker:
    <<: *closebell
    command: [worker, --metrics-port, '9464', --host, 0.0.0.0]
    scale: 2

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: closebell
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, closebell]
      interval: 5s

  # The same server that `closebell serve` embeds, and with its limits. It has no sign-in, so publish none of its ports.
  temporal:
    image: temporalio/temporal:1.9.1
    restart: unless-stopped
    command: >-
      server start-dev --headless --ip 0.0.0.0 --db-filename /home/temporal/temporal.db
      --sqlite-pragma journal_mode=WAL --sqlite-pragma synchronous=FULL
    environment:
      TEMPORAL_VERSION_CHECK_DISABLED: '1'
    volumes: ['temporal:/home/temporal']
    healthcheck:
      test: [CMD, temporal, operator, cluster, health]
      interval: 5s

volumes:
  postgres:
  temporal:
