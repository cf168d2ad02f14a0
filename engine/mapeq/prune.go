package mapeq

// prune dissolves each module of submodules that costs more than it saves, and
// hands its submodules to its parent.
func (s *search) prune(n *network, h hierarchy) hierarchy {
	if !h.divided() || s.cancelled() {
		return h
	}
	l := newLedger(n, h, false)
	inner := make([]bool, len(h.parent)) // whether a module has submodules
	for _, p := range h.parent[1:] {
		inner[p] = true
	}
	heir := sequence(len(h.parent)) // who was handed each module's submodules
	parentOf := func(m int) int32 {
		p := h.parent[m]
		for heir[p] != p {
			p = heir[p]
		}
		return p
	}
	for changed := true; changed; {
		changed = false
		for m := len(h.parent) - 1; m > root; m-- {
			if !inner[m] {
				continue
			}
			p, fee := parentOf(m), 0.0
			if n.whole && p == root {
				fee = topModuleFee
			}
			if l.tryDissolve(&l.modules[m], p, fee) {
				heir[m], inner[m], changed = p, false, true
			}
		}
	}
	parent := filled(len(h.parent), none)
	for m := 1; m < len(parent); m++ {
		parent[m] = parentOf(m)
	}
	return tidy(parent, h.home)
}

// tryDissolve books m's submodules to its parent, unless that lengthens the
// code, counting a fee in bits for each child that the parent gains.
func (l *ledger) tryDissolve(m *module, parent int32, fee float64) bool {
	change := traffic{use: m.use - m.enter, size: m.size - branchSize}
	if l.modules[parent].rebook(change.use)+fee*float64(change.size/branchSize) >= m.cost+minGain {
		return false
	}
	change.add(l.modules[parent].traffic)
	l.set(parent, change)
	return true
}
