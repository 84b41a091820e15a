package graphdb

// Handle lets a public type hold a connection that this module's packages can reach with [Of], and other programs cannot.
type Handle struct{ db *DB }

// NewHandle returns a handle to embed.
func NewHandle(db *DB) Handle { return Handle{db} }

func (h Handle) connection() *DB { return h.db }

// Of returns the connection of a value that embeds a [Handle].
func Of(holder interface{ connection() *DB }) *DB { return holder.connection() }
