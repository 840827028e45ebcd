# docs/deploying.md has the steps, and makes the files in secrets/.
name: unlure

services:
  unlure:
    build:
      context: ..
      dockerfile: deploy/Containerfile
    image: unlure
    restart: unless-stopped
    depends_on:
      postgres:
        condition: service_healthy
    secrets: [key, database-url]
    environment:
      UNLURE_DATABASE_URL_FILE: /run/secrets/database-url
      UNLURE_KEY_FILE: /run/secrets/key
      UNLURE_HTTP__PUBLIC_URL: ${UNLURE_HTTP__PUBLIC_URL:-http://127.0.0.1:8143}
    ports: ["127.0.0.1:8143:8143"]
    networks: [default, database]
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 15s
    ulimits:
      # One descriptor for each mailbox.
      nofile: 65536
      # A core dump would hold passwords.
      core: 0

  postgres:
    image: postgres:17
    restart: unless-stopped
    secrets: [database-password]
    environment:
      POSTGRES_USER: unlure
      POSTGRES_PASSWORD_FILE: /run/secrets/database-password
    volumes: ["database:/var/lib/postgresql/data"]
    networks: [database]
    healthcheck:
      # Over TCP, which the temporary server of the first start does not offer.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, unlure]
      interval: 5s
      retries: 12

networks:
  database:
    internal: true

volumes:
  database:

secrets:
  key:
    file: secrets/key
  database-url:
    file: secrets/database-url
  database-password:
    file: secrets/database-password
