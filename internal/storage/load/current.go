package load

import (
	"context"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var findCurrent = statement("current")

// Stored is a model's current revision.
type Stored struct {
	Model                     string
	Number                    int
	Rev                       int64
	File, SHA256, Fingerprint string
}

// Current returns the current revisions of the models that have one of the names, or whose name starts with the
// prefix if one is given, by name.
func Current(ctx context.Context, db *graphdb.DB, names []string, prefix string) (map[string]Stored, error) {
	params := graphdb.Params{"names": names, "numbered": nil}
	if prefix != "" {
		params["numbered"] = prefix
	}
	records, err := db.Read(ctx, graphdb.Query{Text: findCurrent, Params: params, Latest: true})
	current := make(map[string]Stored, len(records))
	for _, record := range records {
		text := func(i int) string { return graphdb.As[string](record.Values[i]) }
		number, rev := graphdb.As[int64](record.Values[1]), graphdb.As[int64](record.Values[2])
		current[text(0)] = Stored{text(0), int(number), rev, text(3), text(4), text(5)}
	}
	return current, err
}
