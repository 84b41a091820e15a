// Package ingest turns IFC files into stored revisions.
//
// A load writes under a new revision that no reader sees, and makes it current in one small transaction. Whatever
// goes wrong, the model's current revision is the old one or the new one, whole. Loading the same bytes with the same
// settings again changes nothing, so an interrupted job resumes by being repeated.
package ingest
