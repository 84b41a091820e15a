package desktop

import (
	"slices"
	"testing"
)

func TestPresent(t *testing.T) {
	for _, test := range []struct {
		system string
		set    []string
		want   bool
	}{
		{"linux", nil, false},
		{"linux", []string{"DISPLAY"}, true},
		{"linux", []string{"WAYLAND_DISPLAY"}, true},
		{"windows", nil, true},
		{"windows", []string{"CI"}, false},
		{"darwin", nil, true},
		{"darwin", []string{"SSH_CONNECTION"}, false},
	} {
		getenv := func(name string) string {
			if slices.Contains(test.set, name) {
				return "1"
			}
			return ""
		}
		if got := present(test.system, getenv); got != test.want {
			t.Errorf("on %s with %v: got %t", test.system, test.set, got)
		}
	}
}
