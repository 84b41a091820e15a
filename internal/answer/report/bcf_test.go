package report

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/loadpath/loadpath/store"
)

func TestAViewpointsGUIDFollowsWhatItShows(t *testing.T) {
	guid := func(x float64, selected ...string) string {
		return bcfViewOf(Finding{Finding: store.Finding{GUID: "topic", Location: &[3]float64{x, 0, 0}}}, selected).GUID
	}
	if same := guid(1, "a", "b"); same != guid(1, "b", "a") || same == guid(2, "a", "b") || same == guid(1, "a") {
		t.Error("it must change with the camera and the selection, and with nothing else")
	}
}

func TestBaselinesHandOnTheCreationDate(t *testing.T) {
	var baseline *Baseline
	for revision, run := tower(), 0; run < 3; run++ {
		c := NewCheck(revision, found(), "error", baseline)
		if date := regexp.MustCompile(`<CreationDate>(.*?)<`).FindStringSubmatch(unzipped(t, c))[1]; date != "2026-03-04T05:06:07Z" {
			t.Errorf("run %d dates its topics %s", run, date)
		}
		baseline, revision.LoadedAt = baselineOf(t, c), revision.LoadedAt.Add(time.Hour)
	}
}

func TestALargeSelectionIsCutWithAWord(t *testing.T) {
	part := found().Findings[0]
	part.Items = nil
	for id := range int64(1200) {
		part.Items = append(part.Items, bar(id, ""))
	}
	archive := unzipped(t, NewCheck(tower(), withRules([]store.Finding{part}), "error", nil))
	if n := strings.Count(archive, "<Component "); n != 1000 || !strings.Contains(archive, "Only the first 1,000 of its 1,200 components") {
		t.Errorf("%d components are selected", n)
	}
}
