package topology

func (m *Model) analyzeWalls(Tolerances) {}
