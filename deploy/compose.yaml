# One machine: Kafka, PostgreSQL and both services. Needs Compose 2.23.1 or newer.
#   deploy/make-env && docker compose -f deploy/compose.yaml up --build
name: doseledger

x-service: &service
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  # Compose stops these in the opposite order, which matters: a service hangs if its broker stops first.
  depends_on:
    kafka: {condition: service_healthy}
    postgres: {condition: service_healthy}
  configs:
    - {source: kafka-client, target: /etc/doseledger/kafka.properties}

x-settings: &settings
  DOSELEDGER_PUBLIC_URL: ${DOSELEDGER_PUBLIC_URL:?run deploy/make-env}
  DOSELEDGER_MASTER_KEY: ${DOSELEDGER_MASTER_KEY:?run deploy/make-env}
  DOSELEDGER_WEBHOOK_HOSTS: ${DOSELEDGER_WEBHOOK_HOSTS:-}
  # The decision service reads these two only to say on its pages when mail is not sent.
  DOSELEDGER_SMTP_HOST: ${DOSELEDGER_SMTP_HOST:-}
  DOSELEDGER_MAIL_DIR: /var/mail/doseledger
  USE_SYSTEM_CA_CERTS: ${USE_SYSTEM_CA_CERTS:-}
  DOSELEDGER_KAFKA_BOOTSTRAP: kafka:9092
  DOSELEDGER_KAFKA_PROPERTIES: /etc/doseledger/kafka.properties
  DOSELEDGER_DB_URL: jdbc:postgresql://postgres:5432/doseledger
  DOSELEDGER_DB_USER: doseledger
  DOSELEDGER_DB_PASSWORD: ${DOSELEDGER_DB_PASSWORD:?run deploy/make-env}

services:
  decision:
    <<: *service
    image: doseledger-decision:1.1.0
    build: {context: .., dockerfile: deploy/Dockerfile, target: decision}
    mem_limit: 1g
    # Put a proxy that ends TLS in front of this port.
    ports: ["127.0.0.1:8080:8080"]
    secrets: [checkpoint-key]
    volumes: ["./certificates:/certificates:ro"]
    environment:
      <<: *settings
      DOSELEDGER_INSTANCE: decision
      DOSELEDGER_RANDOMISATION_KEY: ${DOSELEDGER_RANDOMISATION_KEY:?run deploy/make-env}
      DOSELEDGER_ADMIN_TOKEN: ${DOSELEDGER_ADMIN_TOKEN:?run deploy/make-env}
      DOSELEDGER_CHECKPOINT_KEY_FILE: /run/secrets/checkpoint-key
      DOSELEDGER_OIDC_ISSUER: ${DOSELEDGER_OIDC_ISSUER:-}
      DOSELEDGER_OIDC_CLIENT_ID: ${DOSELEDGER_OIDC_CLIENT_ID:-}
      DOSELEDGER_OIDC_CLIENT_SECRET: ${DOSELEDGER_OIDC_CLIENT_SECRET:-}
      DOSELEDGER_OIDC_CLAIM: ${DOSELEDGER_OIDC_CLAIM:-}
      DOSELEDGER_OIDC_CA_FILE: ${DOSELEDGER_OIDC_CA_FILE:-}
      DOSELEDGER_SESSION_IDLE: ${DOSELEDGER_SESSION_IDLE:-}
      DOSELEDGER_SESSION_LIFETIME: ${DOSELEDGER_SESSION_LIFETIME:-}
      DOSELEDGER_REQUESTS_PER_SECOND: ${DOSELEDGER_REQUESTS_PER_SECOND:-}
      DOSELEDGER_CHECKPOINT_SECONDS: ${DOSELEDGER_CHECKPOINT_SECONDS:-}

  notification:
    <<: *service
    image: doseledger-notification:1.1.0
    build: {context: .., dockerfile: deploy/Dockerfile, target: notification}
    mem_limit: 512m
    volumes: ["mail:/var/mail/doseledger", "./certificates:/certificates:ro"]
    environment:
      <<: *settings
      DOSELEDGER_INSTANCE: notification
      DOSELEDGER_WEBHOOK_CA_FILE: ${DOSELEDGER_WEBHOOK_CA_FILE:-}
      DOSELEDGER_SMTP_PORT: ${DOSELEDGER_SMTP_PORT:-}
      DOSELEDGER_SMTP_SECURITY: ${DOSELEDGER_SMTP_SECURITY:-}
      DOSELEDGER_SMTP_FROM: ${DOSELEDGER_SMTP_FROM:-}
      DOSELEDGER_SMTP_USER: ${DOSELEDGER_SMTP_USER:-}
      DOSELEDGER_SMTP_PASSWORD: ${DOSELEDGER_SMTP_PASSWORD:-}
      DOSELEDGER_SMTP_CA_FILE: ${DOSELEDGER_SMTP_CA_FILE:-}
      DOSELEDGER_SMTP_CONNECTIONS: ${DOSELEDGER_SMTP_CONNECTIONS:-}
      DOSELEDGER_SMTP_OAUTH_TOKEN_URL: ${DOSELEDGER_SMTP_OAUTH_TOKEN_URL:-}
      DOSELEDGER_SMTP_OAUTH_CLIENT_ID: ${DOSELEDGER_SMTP_OAUTH_CLIENT_ID:-}
      DOSELEDGER_SMTP_OAUTH_CLIENT_SECRET: ${DOSELEDGER_SMTP_OAUTH_CLIENT_SECRET:-}
      DOSELEDGER_SMTP_OAUTH_SCOPE: ${DOSELEDGER_SMTP_OAUTH_SCOPE:-}

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "echo > /dev/tcp/kafka/9092"]
      interval: 5s
      retries: 24
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: CLIENT://:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: CLIENT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CLIENT
      KAFKA_SASL_ENABLED_MECHANISMS: PLAIN
      KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL: PLAIN
      KAFKA_LISTENER_NAME_CLIENT_PLAIN_SASL_JAAS_CONFIG: >-
        org.apache.kafka.common.security.plain.PlainLoginModule required
        username="doseledger" password="${KAFKA_PASSWORD:?run deploy/make-env}" user_doseledger="${KAFKA_PASSWORD}";
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # One broker has no other copy to rely on, so it syncs every record.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"

  postgres:
    image: postgres:17
    restart: unless-stopped
    volumes: ["postgres:/var/lib/postgresql/data"]
    configs:
      - {source: database, target: /docker-entrypoint-initdb.d/doseledger.sql}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      retries: 24
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_SUPERUSER_PASSWORD:?run deploy/make-env}
      POSTGRES_INITDB_ARGS: --data-checksums --auth-host=scram-sha-256

configs:
  kafka-client:
    content: |
      security.protocol=SASL_PLAINTEXT
      sasl.mechanism=PLAIN
      sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username="doseledger" password="${KAFKA_PASSWORD}";
  database:
    content: |
      create role doseledger login password '${DOSELEDGER_DB_PASSWORD}';
      create database doseledger owner doseledger;

secrets:
  checkpoint-key:
    environment: CHECKPOINT_KEY

volumes:
  kafka:
  postgres:
  mail:
