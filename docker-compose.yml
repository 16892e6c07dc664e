# Set POSTGRES_PASSWORD (letters and digits) in .env. docs/deployment.md has the rest.
x-wardroster: &wardroster
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Any variable of docs/settings.md can go there.
  env_file: .env
  environment:
    DATABASE_URL: postgres://wardroster:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres:5432/wardroster
    REDIS_URL: redis://redis:6379/0
  logging: &logging
    driver: local

services:
  web:
    <<: *wardroster
    command: [wardroster, serve, --host, 0.0.0.0, --port, "8000", --no-worker]
    ports:
      - 127.0.0.1:8000:8000
    volumes:
      - data:/data
    healthcheck:
      # Past any proxy that Docker names in the environment.
      test:
        - CMD
        - python
        - -c
        - >-
          import urllib.request as r;
          r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/healthz')
      interval: 10s
      timeout: 15s
      # An upgrade backs up and migrates first.
      start_period: 10m
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  # Each generates one roster at a time. For more: docker compose up --detach --scale worker=3
  worker:
    <<: *wardroster
    command: [wardroster, worker]
    volumes:
      - kernels:/kernels
    healthcheck:
      test: [CMD, wardroster, worker, --check]
      interval: 30s
      timeout: 30s
      start_period: 2m
    depends_on:
      # The web server migrates the database before it reports itself healthy.
      web: {condition: service_healthy}

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: wardroster
      POSTGRES_DB: wardroster
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, wardroster]
      interval: 5s
      start_period: 30s
    logging: *logging

  redis:
    image: redis:7
    restart: unless-stopped
    # Jobs and notices are rows in the database, so the queue need not outlive a restart.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, -p, "6379", ping]
      interval: 5s
    logging: *logging

volumes:
  data:
  kernels:
  postgres:
