# The mock, and the Node example as a partner's app. docs/containers.md explains it.
name: tredict-example

services:
  tredict:
    build:
      context: ../..
      dockerfile: mock-server/Dockerfile
    environment:
      TREDICT_MOCK_CLIENT_ID: app
      TREDICT_MOCK_CLIENT_SECRET: app-secret
      # The browser follows this, so it is the app's published address.
      TREDICT_MOCK_LANDING_URL: http://localhost:3000/landing
      TREDICT_MOCK_DATA_DIR: /data
    ports:
      - 127.0.0.1:8480:8480
    volumes:
      - state:/data

  app:
    image: node:22-alpine
    user: node
    init: true
    command: [node, /app/server.mjs]
    environment:
      LISTEN_ON: 0.0.0.0
      # The backend and the browser know the mock by different names.
      TREDICT_BASE_URL: http://tredict:8480
      TREDICT_FORM_URL: http://localhost:8480
      TREDICT_CLIENT_ID: app
      TREDICT_CLIENT_SECRET: app-secret
      TREDICT_DATABASE: /home/node/links.db
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - ../node:/app:ro
      # A new volume takes its owner from the image's folder, and this one is the user's.
      - links:/home/node
    depends_on:
      tredict:
        condition: service_healthy

volumes:
  links:
  state:
