package harness

import (
	"context"
	"crypto/rand"
	"time"

	"github.com/testcontainers/testcontainers-go"
	"github.com/testcontainers/testcontainers-go/wait"

	"github.com/loadpath/loadpath/store"
)

func engineAnswers(ctx context.Context) (answers bool) {
	// testcontainers panics where it finds no engine.
	defer func() { _ = recover() }()
	provider, err := testcontainers.NewDockerProvider()
	if err != nil {
		return false
	}
	defer func() { _ = provider.Close() }()
	return provider.Health(ctx) == nil
}

func startContainer(ctx context.Context) (store.Config, error) {
	const bolt = "7687/tcp"
	password := rand.Text()
	container, err := testcontainers.Run(ctx, image,
		testcontainers.WithExposedPorts(bolt),
		testcontainers.WithEnv(map[string]string{
			"NEO4J_AUTH":                       "neo4j/" + password,
			"NEO4J_dbms_usage__report_enabled": "false",
			"NEO4J_server_http_enabled":        "false",
		}),
		testcontainers.WithWaitStrategyAndDeadline(5*time.Minute, wait.ForLog("Started.").WithStartupTimeout(5*time.Minute)),
	)
	stopShared = func() error { return testcontainers.TerminateContainer(container) }
	if err != nil {
		return store.Config{}, err
	}
	uri, err := container.PortEndpoint(ctx, bolt, "bolt")
	return store.Config{URI: uri, User: "neo4j", Password: password}, err
}
