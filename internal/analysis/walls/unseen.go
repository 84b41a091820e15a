package walls

// noteBlindSpots names the walls that the rules of geometry leave out.
func (m *wallAnalysis) noteBlindSpots() {
	var joined, others, all []int64
	for i := range m.Joints {
		for _, element := range [...]int32{m.Joints[i].Relating.Element, m.Joints[i].Related.Element} {
			switch e := &m.Elements[element]; {
			case hasAxis(e):
			case e.IsWall:
				joined = append(joined, e.ID)
			default:
				others = append(others, e.ID)
			}
		}
	}
	for i := range m.Elements {
		if e := &m.Elements[i]; e.IsWall && !hasAxis(e) {
			all = append(all, e.ID)
		}
	}
	if joined != nil {
		m.AddBlindSpot("Joined walls have no known axis", []string{"joint-gap", "joint-type-mismatch"}, joined)
	}
	if others != nil {
		m.AddBlindSpot("Joined elements have no known axis", []string{"joint-type-mismatch"}, others)
	}
	if all != nil {
		m.AddBlindSpot("Walls have no known axis", []string{"missing-joint"}, all)
	}
	if m.crowded != nil {
		m.AddBlindSpot("Too many walls lie in one place to compare them all", []string{"missing-joint"}, m.crowded)
	}
}
