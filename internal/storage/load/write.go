package load

import (
	"context"
	"embed"
	"time"

	"github.com/loadpath/loadpath/internal/storage/draft"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/topology"
)

//go:embed statements
var files embed.FS

var (
	statement = graphdb.Statements(files)
)

// Revision is what a load stores.
type Revision struct {
	Name        string // the model's
	Model       *topology.Model
	Tolerances  topology.Tolerances
	Fingerprint string // equal for loads that give the same content

	File     string
	Size     int
	SHA256   string
	Encoding string   // that the user stated
	Source   [][]byte // from Compress; nil if the file is not kept
}

// Write stores a revision and makes it current, with the outcomes of [draft.Draft.Publish].
// Progress counts nodes and edges.
func Write(ctx context.Context, db *graphdb.DB, r Revision, writers int, progress func(written, total int)) (number int, published bool, err error) {
	batches := newGraph(r.Model).batches()
	batches = append(batches, noteBatches(r.Model)...)
	batches = append(batches, bodyBatches(r.Model)...)
	batches = append(batches, sourceBatches(r.Source)...)
	if err := db.Room(diskNeed(batches)); err != nil {
		return 0, false, err
	}

	d, err := draft.Begin(ctx, db, r.Name, writers)
	if err != nil {
		return 0, false, err
	}
	if err = run(ctx, d, batches, progress); err == nil {
		number, published, err = d.Publish(ctx, r.Fingerprint, revisionProperties(r))
	}
	d.Close(ctx)
	if err == nil && !published {
		// A twin load won the race. If clearing this copy takes long, a later run finishes it.
		tidying, cancel := context.WithTimeout(ctx, time.Minute)
		defer cancel()
		_, _ = draft.Sweep(tidying, db)
	}
	return number, published, err
}
