package topology

func (m *Model) analyzeFrame(Tolerances) {}
