package schema

import (
	"fmt"
	"regexp"
	"strings"
)

// releaseName splits a name such as IFC4X3_RC2 into 4, X3 and _RC2.
var releaseName = regexp.MustCompile(`^IFC[ _-]?(\d+)(?:\.(\d))?(X\d*)?(.*)$`)

// finalEdition matches the suffixes of a release's published editions.
var finalEdition = regexp.MustCompile(`^([ _-]?(ADD\d|TC\d|FINAL))*$`)

// Resolve chooses the table for a name from FILE_SCHEMA. It reports a guess
// when the name is not that of the table's own release. The error, for IFC 2.0
// and earlier and for schemas other than IFC, is worded for the user.
func Resolve(name string) (version Version, guess bool, err error) {
	// A name may be followed by an object identifier: AUTOMOTIVE_DESIGN { 1 0 10303 214 }.
	name, _, _ = strings.Cut(name, "{")
	name = strings.TrimSpace(name)
	upper := strings.ToUpper(name)
	if !strings.HasPrefix(upper, "IFC") {
		return 0, false, fmt.Errorf("not an IFC file: it is a STEP file of schema %.80q%s", name, describeForeign(upper))
	}
	parts := releaseName.FindStringSubmatch(upper)
	if parts == nil {
		return IFC4, true, nil
	}
	release, final := parts[1]+parts[2]+parts[3], finalEdition.MatchString(parts[4])
	switch {
	case release == "2X3":
		return IFC2X3, !final, nil
	case release == "4":
		return IFC4, !final, nil
	case release == "4X3":
		return IFC4X3, !final, nil
	case release == "2" || release == "20":
		return 0, false, tooOld("IFC 2.0", name)
	case release[0] == '1':
		return 0, false, tooOld("IFC 1", name)
	case release == "2X4", release == "4X1", release == "4X2", release == "40":
		// IFC2X4 was the working name of IFC4.
		return IFC4, true, nil
	case release[0] == '2':
		return IFC2X3, true, nil
	}
	return IFC4X3, true, nil
}

func tooOld(release, name string) error {
	return fmt.Errorf("%s (schema %.80q) is not supported: export the model as IFC2X3, IFC4 or IFC4X3", release, name)
}

func describeForeign(upper string) string {
	for _, known := range [][2]string{
		{"CONFIG_CONTROL_DESIGN", "AP203, mechanical CAD"},
		{"AP203", "AP203, mechanical CAD"},
		{"AUTOMOTIVE_DESIGN", "AP214, mechanical CAD"},
		{"AP214", "AP214, mechanical CAD"},
		{"AP242", "AP242, mechanical CAD"},
		{"STRUCTURAL_ANALYSIS_DESIGN", "AP209, finite element analysis"},
		{"AP209", "AP209, finite element analysis"},
		{"STRUCTURAL_FRAME_SCHEMA", "CIS/2, structural steel"},
	} {
		if strings.HasPrefix(upper, known[0]) {
			return " (" + known[1] + ")"
		}
	}
	return ""
}
