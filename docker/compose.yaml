# Run ./setup.sh once, then: docker compose up -d. See docs/docker.md.
name: saltation

x-service: &service
  restart: unless-stopped
  logging:
    driver: local

x-checked: &checked
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 60s

x-saltation-image: &saltation-image
  build:
    context: ..
    dockerfile: docker/Dockerfile
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  kafka:
    <<: *service
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: STACK://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: STACK://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: STACK:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: STACK
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # With no replica, only the disk keeps what was acknowledged through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      # Ten years. By default, a server that was off for a week would journal every input again.
      KAFKA_OFFSETS_RETENTION_MINUTES: 5256000
    volumes: ["kafka:/var/lib/kafka/data"]
    ports: ["127.0.0.1:9092:9092"]
    stop_grace_period: 1m
    healthcheck:
      <<: *checked
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:19092"]
      interval: 20s

  registry:
    <<: *service
    image: confluentinc/cp-schema-registry:8.3.2
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    volumes: ["./http-ok.sh:/http-ok.sh:ro"]
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD, bash, /http-ok.sh, "8081", /subjects]

  postgres:
    <<: *service
    image: postgres:17.11
    environment:
      POSTGRES_DB: saltation
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run docker/setup.sh first}
      SERVER_PASSWORD: ${SERVER_PASSWORD:?run docker/setup.sh first}
      READER_PASSWORD: ${READER_PASSWORD:?run docker/setup.sh first}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./postgres-roles.sql:/docker-entrypoint-initdb.d/roles.sql:ro
    ports: ["127.0.0.1:5432:5432"]
    healthcheck:
      <<: *checked
      # Over TCP, which the server that runs the first-start scripts does not answer.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]

  saltation:
    <<: [*service, *saltation-image]
    environment:
      SALTATION_KAFKA: kafka:19092
      SALTATION_REGISTRY: http://registry:8081
      SALTATION_DATABASE: jdbc:postgresql://postgres:5432/saltation?user=saltation_server&password=${SERVER_PASSWORD}
      SALTATION_ALERTMANAGER: http://alertmanager:9093
      SALTATION_TOKENS: /run/secrets/tokens
    secrets: [tokens]
    volumes: ["saltation:/data"]
    ports: ["127.0.0.1:8080:8080"]
    mem_limit: 2g
    stop_grace_period: 1m
    depends_on:
      registry: {condition: service_healthy}
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD, bash, /opt/saltation/http-ok.sh, "8080", /health/ready]

  prometheus:
    <<: *service
    image: prom/prometheus:v3.13.1
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=30d
    secrets: [prometheus_token]
    volumes:
      - prometheus:/prometheus
      - ./prometheus:/etc/prometheus:ro
    ports: ["127.0.0.1:9090:9090"]
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]

  alertmanager:
    <<: *service
    image: prom/alertmanager:v0.34.1
    command:
      - --config.file=/etc/alertmanager/alertmanager.yml
      - --storage.path=/alertmanager
      - --cluster.listen-address=
    volumes:
      - alertmanager:/alertmanager
      - ${ALERTMANAGER_CONFIG:-./alertmanager.yml}:/etc/alertmanager/alertmanager.yml:ro
    ports: ["127.0.0.1:9093:9093"]
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9093/-/ready"]

  grafana:
    <<: *service
    image: grafana/grafana:13.2.3
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run docker/setup.sh first}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/operations.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      # The data sources are plugins, which would otherwise be updated at each start.
      GF_PLUGINS_PREINSTALL_AUTO_UPDATE: "false"
      READER_PASSWORD: ${READER_PASSWORD}
    volumes:
      - grafana:/var/lib/grafana
      - ../grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ../grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ../grafana/dashboards:/etc/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]

  # Sends the Cala Cala study, then a simulated storm for as long as it runs.
  demo:
    <<: *saltation-image
    profiles: [demo]
    command: [demo, --use-server, --url, "http://saltation:8080", --token-file, /run/secrets/demo_token]
    secrets: [demo_token]
    depends_on:
      saltation: {condition: service_healthy}
    healthcheck:
      disable: true

secrets:
  tokens: {file: secrets/tokens}
  prometheus_token: {file: secrets/prometheus_token}
  demo_token: {file: secrets/demo_token}

volumes:
  kafka:
  postgres:
  saltation:
  prometheus:
  alertmanager:
  grafana:
