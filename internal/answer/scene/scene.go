package scene

import "github.com/loadpath/loadpath/internal/geom"

// scene is what the viewer draws and walks.
type scene struct {
	items   []*item // by id
	links   []*link // by id
	wholes  [][2]int64
	storeys []storey

	contacts []*contact
	gaps     []gap
	boxed    int // bodies that are drawn as boxes
}

// item is a member, connection, element or joint.
type item struct {
	id                    int64
	globalID, class, name string
	kind                  kind
	part                  int64
	supportDistance       int64 // -1 where there is no way; for an element, its steps to the ground
	groundVia             int64
	level                 float64 // by which the query load-path chooses among equal steps
	condition             condition
	joint                 *joint
	mesh                  mesh
}

type kind uint8

const (
	curveMember kind = iota
	surfaceMember
	pointConnection
	curveConnection
	surfaceConnection
	wall
	element
	wallJoint
	solid // an element with a body, other than a wall
)

var kinds = map[string]kind{
	"curveMember": curveMember, "surfaceMember": surfaceMember,
	"pointConnection": pointConnection, "curveConnection": curveConnection, "surfaceConnection": surfaceConnection,
	"wall": wall, "element": element, "joint": wallJoint,
}

// condition is a support or release. Each of its freedoms is "rigid", "free", a spring's stiffness, or nil.
type condition [len(freedoms)]any

var freedoms = [...]string{"ux", "uy", "uz", "rx", "ry", "rz", "warping"}

type link struct {
	id, member, connection int64
	at                     uint8 // an index into "", "start", "end", "along"
	release                *condition
	eccentricity           geom.Vec
}

var places = map[string]uint8{"start": 1, "end": 2, "along": 3}

type joint struct {
	ID         int64  `json:"id"`
	Relating   int64  `json:"relating"`
	Related    int64  `json:"related"`
	RelatingAt string `json:"relatingAt"`
	RelatedAt  string `json:"relatedAt"`
	Shape      string `json:"shape"`
}

type storey struct {
	Name      string  `json:"name"`
	Elevation float64 `json:"elevation"`
}
