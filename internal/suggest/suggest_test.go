package suggest

import "testing"

//nolint:misspell // the slips are what is tested
func TestNearest(t *testing.T) {
	names := []string{"floating-part", "near-miss", "length", "Member", "Brücke", "ux", "orphan-connection", "orphan-connections"}
	for typed, want := range map[string]string{
		"floting-part": "floating-part", "floating_parts": "floating-part", "lenght": "length", "Membr": "Member", "member": "Member",
		"Brucke": "Brücke", "orphan": "orphan-connection", "UX": "ux", "uy": "", "tower": "", "": "", "par": "",
	} {
		if got := Nearest(typed, names); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}
