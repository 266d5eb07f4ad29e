ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /src
COPY . .
RUN npm ci --omit=dev --ignore-scripts && node scripts/build.mjs

# Each service is one bundle, so an image holds no other service and no package manager's leftovers.
FROM ${NODE_IMAGE} AS service
ENV NODE_ENV=production ZSANDBOX_HOST=0.0.0.0 ZSANDBOX_DATA_DIR=/data
RUN install -d -o node -g node -m 700 /data
WORKDIR /app
COPY --from=build /src/LICENSE /src/dist/THIRD-PARTY-NOTICES.txt ./
COPY --from=build /src/dist/lazy/yaml.js dist/lazy/
USER node
EXPOSE 10480

FROM service AS restfiles
COPY --from=build /src/node_modules/piscina node_modules/piscina
COPY --from=build /src/dist/workers/restfiles dist/workers/restfiles
COPY --from=build /src/dist/restfiles.js dist/
CMD ["node", "dist/restfiles.js"]

FROM service AS tso-session
COPY --from=build /src/dist/tso-session.js dist/
CMD ["node", "dist/tso-session.js"]

FROM service AS zfile-runner
COPY --from=build /src/node_modules/piscina node_modules/piscina
COPY --from=build /src/dist/workers/zfile-runner dist/workers/zfile-runner
COPY --from=build /src/dist/zfile-runner.js dist/
CMD ["node", "dist/zfile-runner.js"]

FROM service AS gateway
COPY --from=build /src/dist/web dist/web
COPY --from=build /src/dist/gateway.js dist/
EXPOSE 10443
CMD ["node", "dist/gateway.js"]
