package report

import (
	"encoding/json"
	"encoding/xml"
	"math"
	"regexp"
	"slices"

	"github.com/google/uuid"

	"github.com/loadpath/loadpath/internal/geom"
)

type bcfView struct {
	XMLName    xml.Name       `xml:"VisualizationInfo"`
	GUID       string         `xml:"Guid,attr"`
	Components *bcfComponents `xml:"Components"`
	Camera     *bcfCamera     `xml:"PerspectiveCamera"`
}

type bcfComponents struct {
	Selection  []bcfComponent `xml:"Selection>Component"`
	Visibility struct {
		Default bool `xml:"DefaultVisibility,attr"`
	}
}

type bcfComponent struct {
	GlobalID string `xml:"IfcGuid,attr"`
}

type bcfCamera struct {
	CameraViewPoint, CameraDirection, CameraUpVector geom.Vec
	FieldOfView                                      float64
}

// mostSelected is where the specification asks for a warning, since viewers stall on more.
const mostSelected = 1000

var validGlobalID = regexp.MustCompile(`^[0-3][0-9A-Za-z_$]{21}$`)

// selection returns what a viewer can select of a finding, with the item to mend first.
func selection(f Finding, ends map[int64][]string) (globalIDs []string) {
	selected := map[string]bool{}
	for _, item := range f.Items {
		ids := []string{text(item.GlobalID)}
		if isRelationship(item) {
			ids = ends[item.ID]
		}
		for _, id := range ids {
			if validGlobalID.MatchString(id) && !selected[id] {
				globalIDs, selected[id] = append(globalIDs, id), true
			}
		}
	}
	return globalIDs
}

// bcfViewOf makes the GUID from all that the viewpoint shows, since to a tracker one GUID is for ever one viewpoint.
func bcfViewOf(f Finding, selected []string) bcfView {
	var view bcfView
	if len(selected) > 0 {
		view.Components = &bcfComponents{}
		view.Components.Visibility.Default = true
		for _, id := range slices.Sorted(slices.Values(selected[:min(len(selected), mostSelected)])) {
			view.Components.Selection = append(view.Components.Selection, bcfComponent{id})
		}
	}
	if f.Location != nil {
		view.Camera = cameraOn(geom.Vec{X: f.Location[0], Y: f.Location[1], Z: f.Location[2]})
	}
	content, _ := json.Marshal(view) // stored places are finite
	view.GUID = uuid.NewSHA1(guidSpace, append([]byte("viewpoint "+f.GUID), content...)).String()
	return view
}

// cameraOn looks down at a spot from close enough to be on its storey, and along no axis of a building's grid, where
// members would hide each other.
func cameraOn(spot geom.Vec) *bcfCamera {
	const metresAway, fieldOfView = 4, 60
	direction := geom.Vec{X: -0.6, Y: 0.75, Z: -0.28}.Unit()
	up := direction.Cross(geom.Vec{Z: 1}).Cross(direction).Unit()
	return &bcfCamera{rounded(spot.Sub(direction.Scale(metresAway))), rounded(direction), rounded(up), fieldOfView}
}

// rounded drops the last digits, in which processors differ.
func rounded(v geom.Vec) geom.Vec {
	round := func(x float64) float64 { return math.Round(x*1e6) / 1e6 }
	return geom.Vec{X: round(v.X), Y: round(v.Y), Z: round(v.Z)}
}
