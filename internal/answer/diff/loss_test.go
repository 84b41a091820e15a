package diff

import (
	"fmt"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/store"
)

func TestLosses(t *testing.T) {
	type counts = store.Counts
	frame := counts{Members: 100, Connections: 60, Links: 200, Walls: 8, Joints: 8}
	for _, test := range []struct {
		before, after counts
		want          string
	}{
		{frame, frame, ""},
		{counts{}, frame, ""},
		{frame, counts{Members: 80, Connections: 50, Links: 160, Walls: 5, Joints: 5}, ""},
		{frame, counts{Members: 70, Connections: 40, Links: 140, Walls: 8, Joints: 8}, "member 70"},
		{frame, counts{Members: 100, Connections: 60, Walls: 8}, "link 0, joint 0"},
		{frame, counts{Members: 40, Walls: 8, Joints: 8}, "member 40, connection 0"},
		{frame, counts{Connections: 60, Walls: 8, Joints: 8}, "member 0 fails"},
		{frame, counts{Members: 100, Connections: 60, Links: 200}, "wall 0"},
		{counts{Elements: 30, Walls: 8}, counts{}, "element 0 fails"},
		{counts{Elements: 30}, counts{Elements: 12}, "element 12"},
		{counts{Walls: 8, Joints: 8}, counts{Members: 5}, "wall 0 fails"},
	} {
		var got []string
		for _, loss := range Losses(test.before, test.after) {
			got = append(got, fmt.Sprint(loss.Kind, " ", loss.After, map[bool]string{true: " fails"}[loss.Fails]))
		}
		if strings.Join(got, ", ") != test.want {
			t.Errorf("%+v to %+v: got %q, want %q", test.before, test.after, got, test.want)
		}
	}
}
