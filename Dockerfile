ARG GO_IMAGE=golang:1.26
# BusyBox, not scratch, for the wget of a health check.
ARG BASE_IMAGE=busybox:1.37-musl

FROM ${GO_IMAGE} AS build
WORKDIR /src
COPY . .
ARG VERSION=dev
ARG COMMIT=
RUN cli=github.com/loadpath/loadpath/internal/cli && \
    CGO_ENABLED=0 go build -trimpath -o /loadpath \
    -ldflags "-s -w -X $cli.version=$VERSION -X $cli.commit=$COMMIT" ./cmd/loadpath

FROM ${BASE_IMAGE}
# For neo4j+s:// servers.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /loadpath /usr/local/bin/loadpath
USER 65532:65532
ENV HOME=/tmp LOADPATH_LISTEN=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["loadpath"]
CMD ["serve"]
