# Neo4j, and the API with its viewer on http://127.0.0.1:8080. It needs two secrets in .env: see docs/operations.md.

x-loadpath: &loadpath
  image: loadpath
  build:
    context: .
    args: [GO_IMAGE, BASE_IMAGE, VERSION, COMMIT]
  depends_on:
    neo4j:
      condition: service_healthy
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-database: &database
  LOADPATH_NEO4J_URI: bolt://neo4j:7687
  LOADPATH_NEO4J_PASSWORD: ${LOADPATH_NEO4J_PASSWORD:?set it in .env, to 8 or more characters with no slash}

services:
  neo4j:
    image: ${LOADPATH_NEO4J_IMAGE:-neo4j:5.26.30-community}
    environment:
      NEO4J_AUTH: neo4j/${LOADPATH_NEO4J_PASSWORD:?set it in .env, to 8 or more characters with no slash}
      NEO4J_server_memory_heap_max__size: ${NEO4J_HEAP:-2g}
      NEO4J_server_memory_pagecache_size: ${NEO4J_PAGE_CACHE:-1g}
      NEO4J_db_memory_transaction_max: 1g
      NEO4J_db_transaction_timeout: 120s
      NEO4J_db_tx__log_preallocate: "false"
      NEO4J_db_tx__log_rotation_retention__policy: keep_none
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_server_http_enabled: "false"
      NEO4J_server_https_enabled: "false"
      # LOAD CSV is allowed in read mode, and would reach files and other hosts.
      NEO4J_dbms_security_allow__csv__import__from__file__urls: "false"
      NEO4J_internal_dbms_cypher__ip__blocklist: 0.0.0.0/0,::/0
    ports: ["127.0.0.1:${NEO4J_PORT:-7687}:7687"]
    volumes: ["data:/data"]
    healthcheck:
      # Neo4j opens this port last. A query would cost a JVM each time.
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/7687"]
      interval: 5s
      timeout: 5s
      retries: 5
      start_period: 5m
    stop_grace_period: 1m
    restart: unless-stopped

  api:
    <<: *loadpath
    command: [serve] # it migrates the store before it listens
    environment:
      <<: *database
      LOADPATH_WRITE_TOKEN: ${LOADPATH_WRITE_TOKEN:?set it in .env, to 16 or more characters}
      LOADPATH_READ_TOKEN: ${LOADPATH_READ_TOKEN:-}
    ports: ["127.0.0.1:${API_PORT:-8080}:8080"]
    volumes: [/tmp] # uploads are spooled here
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/readyz"]
      interval: 5s
      timeout: 5s
      retries: 5
      start_period: 2m
    stop_grace_period: 40s
    restart: unless-stopped

  bulk:
    <<: *loadpath
    profiles: [bulk]
    command: [ingest, /models]
    environment: *database
    volumes:
      - /tmp
      - type: bind
        source: ${MODELS:-./examples}
        target: /models
        read_only: true

volumes:
  data:
