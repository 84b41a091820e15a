package report

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/loadpath/loadpath/cypher"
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
	ModifiedDate   string
	ModifiedAuthor string
	Description    string
}

type bcfViewpoint struct {
	GUID string `xml:"Guid,attr"`
	File string `xml:"Viewpoint"`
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
// from [Check.Background], are selected in their place. The same revision always gives the same bytes.
func (c *Check) BCF(w io.Writer, background Background) error {
	created := earliest(c.LoadedAt, background.FirstLoad)
	if c.Baseline != nil {
		created = earliest(created, c.Baseline.Since)
	}
	archive := bcfArchive{zip.NewWriter(w), c.LoadedAt}
	if err := archive.add("bcf.version", bcfVersion{ID: "2.1", Detailed: "2.1"}); err != nil {
		return err
	}
	for i, finding := range slices.Concat(c.Findings, c.uncheckedRules()) {
		topic, selected := c.bcfTopic(finding, i, created), selection(finding, background.Ends)
		if len(selected) > mostSelected {
			topic.Description += fmt.Sprintf("\nOnly the first %s of its %s components are selected, as BCF advises against more.", number(mostSelected), number(len(selected)))
		}
		if err := archive.addTopic(bcfMarkup{Filename: Printable(c.File), Topic: topic}, bcfViewOf(finding, selected)); err != nil {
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

func (c *Check) bcfTopic(f Finding, index int, created time.Time) bcfTopic {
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
		CreationDate: created.UTC().Format(time.RFC3339), CreationAuthor: "loadpath",
		ModifiedDate: c.LoadedAt.UTC().Format(time.RFC3339), ModifiedAuthor: "loadpath", Description: details(f.Finding),
	}
	if f.Repairable {
		topic.Labels = append(topic.Labels, "repairable")
	}
	if standing := c.standing(f); standing != "" {
		topic.Labels = append(topic.Labels, standing)
	}
	return topic
}
