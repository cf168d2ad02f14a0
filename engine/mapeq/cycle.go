package mapeq

const (
	maxVisits     = 16  // per unit in one call of settle, on average
	cancelEvery   = 256 // units between looks at the context
	minShrinkRate = 0.9
)

// settle offers a move to each unit in the queue. The neighbours that a moving
// unit leaves outside its new module join the queue again.
func (m *mover) settle(n *network, home, queue []int32) {
	if len(queue) == 0 {
		return
	}
	m.table.fill(n, home)
	queued := make([]bool, len(home))
	for _, u := range queue {
		queued[u] = true
	}
	var next []int32
	for budget := maxVisits * len(home); len(queue) > 0 && budget > 0; queue, next = next, queue[:0] {
		budget -= len(queue)
		for i, u := range m.rng.shuffle(queue) {
			if i%cancelEvery == 0 && m.cancelled() {
				return
			}
			queued[u] = false
			gain := m.tryMove(n, home, u)
			if gain == 0 {
				continue
			}
			for _, l := range n.linksOf(u) {
				if !queued[l.to] && home[l.to] != home[u] {
					queued[l.to] = true
					next = append(next, l.to)
				}
			}
		}
	}
}

// cycle moves units, then ever larger groups of them, and on the way back the
// units around those groups that moved.
func (m *mover) cycle(n *network, home []int32, gradual bool) {
	m.settle(n, home, sequence(len(home)))
	if m.cancelled() {
		return
	}
	groups := groupBy(home, len(m.modules))
	if groups.count == len(home) || groups.count == 1 {
		return
	}
	if gradual {
		if parts := m.cliques(n, home); float64(parts.count) < minShrinkRate*float64(len(home)) {
			groups = parts
		}
	}
	coarseHome := groups.common(home)
	m.cycle(n.contract(groups), coarseHome, gradual)

	disturbed := make([]bool, len(m.modules))
	for u, g := range groups.of {
		if to := coarseHome[g]; to != home[u] {
			disturbed[home[u]], disturbed[to] = true, true
			home[u] = to
		}
	}
	var queue []int32
	for u, leaf := range home {
		if disturbed[leaf] {
			queue = append(queue, int32(u))
		}
	}
	m.settle(n, home, queue)
}

// cliques cuts each leaf into small, tightly linked groups.
func (m *mover) cliques(n *network, home []int32) grouping {
	label := sequence(len(home))
	volume := make([]float64, len(home))
	for u := range volume {
		volume[u] = n.units[u].enter + n.units[u].exit
	}
	taken := make([]bool, len(home))
	for _, u := range m.rng.shuffle(sequence(len(home))) {
		if taken[u] {
			continue
		}
		best, closest := int32(none), 0.0
		for _, l := range n.linksOf(u) {
			if home[l.to] != home[u] {
				continue
			}
			if closeness := l.flow / (volume[u] + volume[label[l.to]]); closeness > closest {
				best, closest = label[l.to], closeness
			}
		}
		if best != none {
			label[u], taken[best] = best, true
			volume[best] += volume[u]
		}
	}
	return groupBy(label, len(home))
}
