# Set POSTGRES_PASSWORD (letters and digits) in .env. docs/settings.md has the rest.
x-wardroster: &wardroster
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://wardroster:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres/wardroster
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    WARDROSTER_BASE_URL: ${WARDROSTER_BASE_URL:-}
    WARDROSTER_ALLOWED_HOSTS: ${WARDROSTER_ALLOWED_HOSTS:-}
  volumes:
    - data:/data

services:
  web:
    <<: *wardroster
    command: [wardroster, serve, --host, 0.0.0.0, --no-worker]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 60s
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  worker:
    <<: *wardroster
    command: [wardroster, worker]
    depends_on:
      # The web server migrates the database before it reports itself healthy.
      web: {condition: service_healthy}

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: wardroster
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, wardroster]
      interval: 5s
      start_period: 30s

  redis:
    image: redis:7
    restart: unless-stopped
    # Jobs and notices are rows in the database, so the queue need not outlive a restart.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  postgres:
