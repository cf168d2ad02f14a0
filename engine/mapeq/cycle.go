package mapeq

import "slices"

const (
	// Units are shuffled only within batches, which keeps memory access local.
	batchSize = 256
	// Where pieces would leave more than this share of units, whole leaves are taken.
	slowShrinking = 0.9
	// A cycle turns back when whole leaves would save less than this share of
	// the linked units.
	stalled = 0.02
)

// cycle moves single units, then ever larger pieces of leaves, and at last
// whole leaves, which merges them. On the way back it revisits the units of the
// leaves that changed. It does the work of the fine and coarse tuning of Rosvall
// and Bergstrom, in the manner of a multilevel graph partitioner.
func (m *mover) cycle(n *network, home []int32) {
	m.settle(n, home, sequence(len(home)))
	groups := groupBy(home, len(m.modules))
	saved, linked := len(home)-groups.count, min(len(home), len(n.links))
	if float64(saved) <= stalled*float64(linked) || groups.count == 1 || m.cancelled() {
		return
	}
	if pieces := m.pieces(n, home); float64(pieces.count) < slowShrinking*float64(len(home)) {
		groups = pieces
	}
	if m.cancelled() {
		return
	}
	groupHome := groups.common(home)
	if m.cycle(n.contract(groups), groupHome); m.cancelled() {
		return
	}

	changed := make([]bool, len(m.modules))
	for u, g := range groups.of {
		if to := groupHome[g]; to != home[u] {
			changed[home[u]], changed[to] = true, true
			home[u] = to
		}
	}
	queue := make([]int32, 0, len(home))
	for u, leaf := range home {
		if changed[leaf] {
			queue = append(queue, int32(u))
		}
	}
	m.settle(n, home, queue)
}

// settle offers a move to each unit in the queue, and then to the neighbours
// that moving units left outside their new leaves.
func (m *mover) settle(n *network, home, queue []int32) {
	if len(queue) == 0 || m.cancelled() {
		return
	}
	m.table.fill(n, home)
	waiting := make([]bool, len(home))
	for _, u := range queue {
		waiting[u] = true
	}
	for range passes(n) {
		for batch := range slices.Chunk(queue, batchSize) {
			if m.cancelled() {
				return
			}
			m.offer(n, home, m.rng.shuffle(batch), waiting)
		}
		queue = queue[:0]
		for u, waits := range waiting {
			if waits {
				queue = append(queue, int32(u))
			}
		}
	}
}

// passes returns how often settle goes over the units. A large network gets one
// fewer, for a quick first result: its modules are searched again one by one.
func passes(n *network) int {
	const large = 10_000
	if len(n.units) > large {
		return 2
	}
	return 3
}

func (m *mover) offer(n *network, home, units []int32, waiting []bool) {
	for _, u := range units {
		waiting[u] = false
		if m.tryMove(n, home, u) == 0 {
			continue
		}
		for _, l := range n.linksOf(u) {
			if home[l.to] != home[u] {
				waiting[l.to] = true
			}
		}
	}
}

// pieces cuts the leaves into small, tightly linked groups. Each unit that is
// still alone joins the neighbour whose link is largest beside the boundary
// flows of the two sides.
func (m *mover) pieces(n *network, home []int32) grouping {
	piece := sequence(len(home))
	boundary := make([]float64, len(home))
	for u := range boundary {
		boundary[u] = n.units[u].enter + n.units[u].exit
	}
	joined := make([]bool, len(home))
	for batch := range slices.Chunk(sequence(len(home)), batchSize) {
		for _, u := range m.rng.shuffle(batch) {
			if joined[u] {
				continue
			}
			best, closest := u, 0.0
			for _, l := range n.linksOf(u) {
				if home[l.to] != home[u] {
					continue
				}
				if closeness := l.flow / (boundary[u] + boundary[piece[l.to]]); closeness > closest {
					best, closest = piece[l.to], closeness
				}
			}
			piece[u], joined[best] = best, true
			boundary[best] += boundary[u]
		}
	}
	return groupBy(piece, len(home))
}
