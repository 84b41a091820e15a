package report

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/geom"
)

// The fields of these types are in the order that the schemas of BCF 2.1 demand.

type bcfVersion struct {
	XMLName  xml.Name `xml:"Version"`
	ID       string   `xml:"VersionId,attr"`
	Detailed string   `xml:"DetailedVersion"`
}

type bcfMarkup struct {
	XMLName   xml.Name      `xml:"Markup"`
	Filename  string        `xml:"Header>File>Filename"`
	Topic     bcfTopic      `xml:"Topic"`
	Viewpoint *bcfViewpoint `xml:"Viewpoints"`
}

type bcfTopic struct {
	GUID           string `xml:"Guid,attr"`
	Type           string `xml:"TopicType,attr"`
	Status         string `xml:"TopicStatus,attr"`
	Title          string
	Priority       string
	Index          int
	Labels         []string
	CreationDate   string
	CreationAuthor string
	Description    string
}

type bcfViewpoint struct {
	GUID string `xml:"Guid,attr"`
	File string `xml:"Viewpoint"`
}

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

var guidSpace = uuid.MustParse("5b0c6f0e-3f4d-4c57-9a52-7d1e8a40c2b9")

const bcfViewFile = "viewpoint.bcfv"

var bcfKinds = map[cypher.Severity]struct{ topicType, priority string }{
	cypher.Error:   {"Error", "High"},
	cypher.Warning: {"Warning", "Normal"},
	cypher.Info:    {"Info", "Low"},
	notChecked:     {"Warning", "Normal"},
}

// BCF writes a BCF 2.1 archive with a topic for each finding. No program can select a link or a joint, so their ends,
// from [Check.Ends], are selected in their place. The same revision always gives the same bytes.
func (c *Check) BCF(w io.Writer, ends map[int64][]string) error {
	archive := bcfArchive{zip.NewWriter(w), c.LoadedAt}
	if err := archive.add("bcf.version", bcfVersion{ID: "2.1", Detailed: "2.1"}); err != nil {
		return err
	}
	for i, finding := range slices.Concat(c.Findings, c.uncheckedRules()) {
		if err := archive.addTopic(bcfMarkup{Filename: Printable(c.File), Topic: c.bcfTopic(finding, i)}, bcfViewOf(finding, ends)); err != nil {
			return err
		}
	}
	return archive.Close()
}

type bcfArchive struct {
	*zip.Writer
	modified time.Time
}

func (a bcfArchive) add(name string, document any) error {
	file, err := a.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: a.modified})
	if err != nil || document == nil {
		return err
	}
	return writeXML(file, document)
}

func (a bcfArchive) addTopic(markup bcfMarkup, view bcfView) error {
	folder := markup.Topic.GUID + "/"
	if err := a.add(folder, nil); err != nil {
		return err
	}
	if view.Components != nil || view.Camera != nil {
		markup.Viewpoint = &bcfViewpoint{GUID: view.GUID, File: bcfViewFile}
		if err := a.add(folder+bcfViewFile, view); err != nil {
			return err
		}
	}
	return a.add(folder+"markup.bcf", markup)
}

func (c *Check) bcfTopic(f Finding, index int) bcfTopic {
	const longestTitle = 128 // some trackers refuse more
	title := strings.TrimSuffix(Printable(f.Rule)+": "+subject(f.Finding), ": ")
	if f.Severity == notChecked {
		title += ": not checked"
	}
	if letters := []rune(title); len(letters) > longestTitle {
		title = string(letters[:longestTitle-3]) + "..."
	}
	topic := bcfTopic{
		GUID: f.GUID, Type: bcfKinds[f.Severity].topicType, Status: "Open", Title: title,
		Priority: bcfKinds[f.Severity].priority, Index: index + 1, Labels: []string{Printable(f.Rule)},
		CreationDate: c.LoadedAt.UTC().Format(time.RFC3339), CreationAuthor: "loadpath", Description: details(f.Finding),
	}
	if f.Repairable {
		topic.Labels = append(topic.Labels, "repairable")
	}
	if standing := c.standing(f); standing != "" {
		topic.Labels = append(topic.Labels, standing)
	}
	return topic
}

var validGlobalID = regexp.MustCompile(`^[0-3][0-9A-Za-z_$]{21}$`)

func bcfViewOf(f Finding, ends map[int64][]string) bcfView {
	view := bcfView{GUID: uuid.NewSHA1(guidSpace, []byte("viewpoint "+f.GUID)).String()}
	components, selected := &bcfComponents{}, map[string]bool{}
	components.Visibility.Default = true
	for _, item := range f.Items {
		ids := []string{text(item.GlobalID)}
		if isRelationship(item) {
			ids = ends[item.ID]
		}
		for _, id := range ids {
			if validGlobalID.MatchString(id) && !selected[id] {
				components.Selection, selected[id] = append(components.Selection, bcfComponent{id}), true
			}
		}
	}
	if len(selected) > 0 {
		view.Components = components
	}
	if f.Location != nil {
		view.Camera = cameraOn(geom.Vec{X: f.Location[0], Y: f.Location[1], Z: f.Location[2]})
	}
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
