# For `closebell web` and `closebell worker`. It has never been built: see docs/operations/deploying.md.
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm run build && npm prune --omit=dev

FROM node:22-bookworm-slim
# The worker checks Temporal's certificate against the system's authorities.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
COPY --from=build /app/checklists checklists
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/public public
ENV NODE_ENV=production
USER node
EXPOSE 8049 9464
ENTRYPOINT ["node", "bin/closebell.js"]
CMD ["web", "--host", "0.0.0.0", "--metrics-port", "9464"]
