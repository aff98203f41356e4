# See docs/deployment.md.
ARG NODE_IMAGE=node:20-bookworm-slim

FROM ${NODE_IMAGE} AS build
# The SQLite driver compiles where it finds no ready-made binary.
RUN apt-get update && apt-get install --yes --no-install-recommends g++ make python3
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund && npm rebuild better-sqlite3
COPY . .
RUN npm run build
# The image holds what the package does, and its production dependencies at their locked versions.
RUN npm pack --ignore-scripts --silent \
  && mkdir /opt/louver \
  && tar --extract --gzip --file louver-*.tgz --directory /opt/louver --strip-components=1 \
  && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
  && mv node_modules /opt/louver/

FROM ${NODE_IMAGE}
COPY --from=build /opt/louver /opt/louver
RUN ln -s /opt/louver/dist/cli/main.js /usr/local/bin/louver && install -d -o node -g node /project
# The user `node`, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /project
ENV LOUVER_DRAIN_DELAY_SECONDS=5
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health/ready').then((reply) => process.exit(reply.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["louver"]
CMD ["serve", "--host", "0.0.0.0", "--port", "3000"]
