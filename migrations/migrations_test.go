package migrations

import "testing"

func TestServerVersions(t *testing.T) {
	for version, old := range map[string]bool{"4.4.40": true, "5.25.1": true, "5.26.0": false, "5.27-aura": false, "2025.01.0": false} {
		if tooOld(version) != old {
			t.Errorf("tooOld(%s) = %v", version, !old)
		}
	}
}
