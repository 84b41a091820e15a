// Package scene reads a revision for the viewer: its geometry and topology in one compact block, and the details of
// its items.
//
// The block is private to the viewer of the same build. It is the length of a JSON header as a little-endian uint32,
// the header, and then the typed arrays that the header lists, each starting at a multiple of 8 bytes. Names in the
// header and the order of the kinds are mirrored in web/assets/data/scene.js.
package scene
