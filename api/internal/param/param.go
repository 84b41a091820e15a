// Package param holds the request parameters that routes share. huma reads an embedded struct only if its name is
// exported, and here that makes no promise to users of package api.
package param

// Model names a model.
type Model struct {
	Name string `path:"model" minLength:"1" maxLength:"256" example:"house" doc:"The model's name."`
}

// Target names a revision of a model.
type Target struct {
	Model
	Number int `query:"revision" minimum:"1" doc:"The revision's number; without it, the current one."`
}

// Revision names a revision for a GET, whose reply the client may have kept.
type Revision struct {
	Target
	IfNoneMatch string `header:"If-None-Match" doc:"The ETag of an earlier reply."`
}

// Named returns r, also where it is embedded.
func (r *Revision) Named() *Revision { return r }

// Item names an item of a revision.
type Item struct {
	Revision
	Ref string `path:"ref" minLength:"1" maxLength:"1024" doc:"An id, else a GlobalId, else a name; name:12 looks at names alone."`
}
