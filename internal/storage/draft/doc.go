// Package draft is the life of a revision while readers cannot see it: being written, and being deleted.
//
// A draft is a LoadpathRevision node with the label LoadpathDraft and a lease. Publishing it is one small
// transaction. A draft whose owner has gone is a leftover, which [Sweep] removes in batches; deleting a revision is
// turning it back into such a draft. So a crash at any point leaves whole revisions and leftovers, and nothing else.
package draft
