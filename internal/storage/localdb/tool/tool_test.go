package tool

import "testing"

func TestRootCause(t *testing.T) {
	for output, want := range map[string]string{
		"INFO Starting\nERROR Failed to start\nCaused by: outer\n\tat X\nCaused by: Address already in use\n\tat Y\n": "Address already in use",
		"[INFO] Scanning\n[ERROR] Could not transfer artifact\n[ERROR] Re-run Maven\n":                                "Could not transfer artifact",
		"Error occurred\r\nCould not reserve enough space\r\n\r\n":                                                    "Could not reserve enough space",
		"Exception in thread \"main\" java.lang.IllegalArgumentException: Unrecognized setting\nINFO Stopped.\n":      "Unrecognized setting",
		"WARNING: x\n#\n# A fatal error has been detected\n#\n#  Internal Error\n#\n":                                 "A fatal error has been detected",
		"": "it left no message",
	} {
		if got := RootCause(output); got != want {
			t.Errorf("RootCause(%q) = %q, want %q", output, got, want)
		}
	}
}
