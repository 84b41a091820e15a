package scene

import (
	"cmp"
	"context"
	"embed"
	"fmt"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/errgroup"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

//go:embed statements
var files embed.FS

// Each record of these statements is a list of rows.
var (
	statement   = graphdb.Statements(files)
	readItems   = []string{statement("members"), statement("connections"), statement("elements"), statement("joints")}
	readLinks   = statement("links")
	readWholes  = statement("wholes")
	readStoreys = statement("storeys")

	readBodies   = statement("bodies")
	readContacts = statement("contacts")
	readGaps     = statement("gaps")
)

// Read returns the scene of a revision, as the block that the package comment describes.
func Read(ctx context.Context, st *store.Store, revision store.Revision) ([]byte, error) {
	group, running := errgroup.WithContext(ctx)
	read := func(text string, visit func(row []any)) {
		group.Go(func() error {
			query := graphdb.Query{Text: text, Params: graphdb.Params{"rev": revision.Rev}}
			_, err := graphdb.Of(st).Stream(running, query, func(record *neo4j.Record) error {
				for _, row := range list(record.Values[0]) {
					visit(list(row))
				}
				return nil
			})
			return err
		})
	}

	s := &scene{links: make([]*link, 0, revision.Counts.Links), wholes: [][2]int64{}, storeys: []storey{}, gaps: []gap{}}
	items := make([][]*item, len(readItems))
	for i, text := range readItems {
		read(text, func(row []any) { items[i] = append(items[i], decodeItem(row)) })
	}
	read(readLinks, func(row []any) { s.links = append(s.links, decodeLink(row)) })
	read(readWholes, func(row []any) { s.wholes = append(s.wholes, [2]int64{integer(row[0]), integer(row[1])}) })
	read(readStoreys, func(row []any) { s.storeys = append(s.storeys, storey{text(row[0]), number(row[1])}) })
	chunks := map[int64][]byte{}
	if revision.Counts.Elements > 0 {
		read(readBodies, func(row []any) { chunks[integer(row[0])] = graphdb.As[[]byte](row[1]) })
		read(readContacts, func(row []any) { s.contacts = append(s.contacts, decodeContact(row)) })
		read(readGaps, func(row []any) { s.gaps = append(s.gaps, decodeGap(row)) })
	}
	if err := whole(ctx, st, revision, group.Wait()); err != nil {
		return nil, err
	}

	s.items = slices.Concat(items...)
	slices.SortFunc(s.items, func(a, b *item) int { return cmp.Compare(a.id, b.id) })
	slices.SortFunc(s.links, func(a, b *link) int { return cmp.Compare(a.id, b.id) })
	slices.SortFunc(s.contacts, func(a, b *contact) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	slices.SortFunc(s.gaps, func(a, b gap) int { return cmp.Compare(a.Item, b.Item) })
	if len(chunks) > 0 {
		bodies, err := decodeSolids(chunks)
		if err != nil {
			return nil, graphdb.Errorf(store.ErrDatabase, "read the bodies of %s: %v", revision, err)
		}
		s.addBodies(bodies)
	}
	return s.encode()
}

// whole returns the error of a read, or says that the revision was deleted under it.
func whole(ctx context.Context, st *store.Store, revision store.Revision, err error) error {
	if err == nil || graphdb.MayBeDeletion(err) {
		err = cmp.Or(st.Verify(ctx, revision), err)
	}
	if err != nil {
		return fmt.Errorf("read %s for the viewer: %w", revision, err)
	}
	return nil
}
