// Command boltload sends the statement of an item look-up straight over Bolt, as wrk sends it over HTTP.
//
//	boltload URI PASSWORD_FILE REV IDS_FILE CONNECTIONS SECONDS
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"
	"golang.org/x/sync/errgroup"

	"github.com/loadpath/loadpath/internal/answer/lookup"
)

type load struct {
	driver neo4j.DriverWithContext
	rev    int64
	ids    []int64
}

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string) error {
	var l load
	var connections, seconds int
	if len(args) != 6 {
		return errors.New("usage: boltload URI PASSWORD_FILE REV IDS_FILE CONNECTIONS SECONDS")
	}
	_, numbersErr := fmt.Sscan(args[2]+" "+args[4]+" "+args[5], &l.rev, &connections, &seconds)
	password, passwordErr := os.ReadFile(args[1])
	ids, idsErr := os.ReadFile(args[3])
	err := errors.Join(numbersErr, passwordErr, idsErr, json.Unmarshal(ids, &l.ids))
	if err != nil {
		return err
	}
	l.driver, err = neo4j.NewDriverWithContext(args[0], neo4j.BasicAuth("neo4j", strings.TrimSpace(string(password)), ""), func(c *config.Config) {
		c.TelemetryDisabled, c.NotificationsMinSeverity = true, notifications.DisabledLevel
	})
	if err != nil {
		return err
	}
	defer l.driver.Close(ctx)

	latencies, end := make([][]time.Duration, connections), time.Now().Add(time.Duration(seconds)*time.Second)
	var group errgroup.Group
	for i := range latencies {
		group.Go(func() (err error) {
			latencies[i], err = l.until(ctx, end)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	all := slices.Sorted(slices.Values(slices.Concat(latencies...)))
	return json.NewEncoder(os.Stdout).Encode(map[string]float64{
		"rate": float64(len(all)) / float64(seconds), "p99": all[len(all)*99/100].Seconds(),
	})
}

// until keeps one session and uses no explicit transaction, which is the cheapest way that the driver has.
func (l load) until(ctx context.Context, end time.Time) (latencies []time.Duration, err error) {
	session := l.driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: "neo4j", AccessMode: neo4j.AccessModeRead})
	defer session.Close(ctx)
	for began := time.Now(); began.Before(end); began = time.Now() {
		id := l.ids[rand.IntN(len(l.ids))] //nolint:gosec // any spread will do
		result, err := session.Run(ctx, lookup.ItemByID, map[string]any{"rev": l.rev, "refs": []int64{id}})
		if err != nil {
			return nil, err
		}
		record, err := result.Single(ctx)
		if err != nil {
			return nil, err
		}
		if found, _ := record.Values[0].([]any); len(found) != 1 {
			return nil, fmt.Errorf("item %d was not found", id)
		}
		latencies = append(latencies, time.Since(began))
	}
	return latencies, nil
}
