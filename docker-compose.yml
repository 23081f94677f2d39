# The official Neo4j image, and the API with the explorer. See docs/reference/server.md.
services:
  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD in .env, with 8 characters or more}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_bolt_telemetry_enabled: "false"
      NEO4J_server_memory_heap_max__size: 2g
      NEO4J_server_memory_pagecache_size: 1g
      NEO4J_db_tx__log_rotation_retention__policy: keep_none
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - neo4j-data:/data
      - neo4j-logs:/logs
    stop_grace_period: 2m
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://localhost:7474"]
      interval: 10s
      timeout: 5s
      retries: 12
      start_period: 60s

  api:
    build: .
    restart: unless-stopped
    depends_on:
      neo4j:
        condition: service_healthy
    environment:
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_PASSWORD: ${NEO4J_PASSWORD:?Set NEO4J_PASSWORD in .env, with 8 characters or more}
      AFFILGRAPH_TOKEN: ${AFFILGRAPH_TOKEN:?Set AFFILGRAPH_TOKEN in .env}
      AFFILGRAPH_TOOLS_KEY: ${AFFILGRAPH_TOOLS_KEY:-}
      AFFILGRAPH_ROR: ${AFFILGRAPH_ROR:-}
    ports:
      - 127.0.0.1:8000:8000
    volumes:
      - affilgraph:/var/lib/affilgraph
      - ${AFFILGRAPH_INPUT:-./examples}:/input:ro

volumes:
  affilgraph:
  neo4j-data:
  neo4j-logs:
