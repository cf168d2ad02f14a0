package mapeq

// ledger keeps the flows and costs of a hierarchy's modules while it changes.
//
// With f(p) = p log2 p, the map equation regroups into one term per module,
//
//	f(exit + use) − f(exit) − f(enter),
//
// less f(flow) for the code word of each place in each leaf.
type ledger struct {
	modules []module
	modular bool // as in network
}

type module struct {
	traffic
	parent, depth int32
	book          float64 // f(exit + use)
	cost          float64 // the module's whole term
	contact       float64 // the flow to and from the unit that is being moved
}

func newLedger(n *network, h hierarchy) ledger {
	l := ledger{make([]module, len(h.parent), len(h.parent)+len(h.parent)/8+2), n.modular}
	modules := l.modules
	for m, p := range h.parent {
		if modules[m].parent = p; p != none {
			modules[m].depth = modules[p].depth + 1
		}
	}
	for u, m := range h.home {
		modules[m].add(n.units[u].traffic)
		for _, link := range n.linksOf(int32(u)) {
			if int(link.to) < u {
				modules[commonAncestor(h.parent, m, h.home[link.to])].enclose(link.flow)
			}
		}
	}
	for m := len(modules) - 1; m >= root; m-- {
		t := modules[m].traffic
		if m != root {
			modules[modules[m].parent].add(traffic{t.enter, t.exit, t.enter, branchSize})
		}
		l.set(int32(m), t)
	}
	return l
}

// branchSize is what a submodule adds to its parent's size. It is above 1 so
// that only a module around one unit can count as a mere wrapper.
const branchSize = 2

// commonAncestor relies on parents coming before their children.
func commonAncestor(parent []int32, a, b int32) int32 {
	for a != b {
		if a > b {
			a = parent[a]
		} else {
			b = parent[b]
		}
	}
	return a
}

// cost returns a module's term. A wrapper around a single submodule is free,
// since it will be left out.
func (l *ledger) cost(t traffic) float64 {
	if t.size == 1 && l.modular {
		return 0
	}
	return plogp(t.exit+t.use) - plogp(t.exit) - plogp(t.enter)
}

func (l *ledger) set(m int32, t traffic) {
	module := &l.modules[m]
	module.traffic, module.book, module.cost = t, plogp(t.exit+t.use), l.cost(t)
}

// rebook returns the change in cost when a module's use changes.
func (m *module) rebook(change float64) float64 {
	return plogp(m.exit+m.use+change) - m.book
}

func (l *ledger) parents() []int32 {
	parent := make([]int32, len(l.modules))
	for m := range parent {
		parent[m] = l.modules[m].parent
	}
	return parent
}

// length returns the code length of h, less a constant of the network.
func length(n *network, h hierarchy) (bits float64) {
	l := newLedger(n, h)
	for m := range l.modules {
		bits += l.modules[m].cost
	}
	var table placeTable
	table.fill(n, h.home)
	for _, s := range table.slots {
		bits -= plogp(s.flow)
	}
	return bits
}

// prune dissolves each module of submodules that costs more than it saves, and
// hands its submodules to its parent.
func prune(n *network, h hierarchy) hierarchy {
	l := newLedger(n, h)
	inner := make([]bool, len(h.parent))
	for _, p := range h.parent[1:] {
		inner[p] = true
	}
	heir := sequence(len(h.parent)) // who has each module's submodules now
	survivor := func(m int32) int32 {
		for heir[m] != m {
			m = heir[m]
		}
		return m
	}
	for changed := true; changed; {
		changed = false
		for m := len(h.parent) - 1; m > root; m-- {
			if !inner[m] {
				continue
			}
			module, p := &l.modules[m], survivor(h.parent[m])
			if change := module.use - module.enter; l.modules[p].rebook(change) < module.cost+minGain {
				t := l.modules[p].traffic
				t.use += change
				l.set(p, t)
				heir[m], inner[m], changed = p, false, true
			}
		}
	}
	parent := filled(len(h.parent), none)
	for m := 1; m < len(parent); m++ {
		parent[m] = survivor(h.parent[m])
	}
	return tidy(parent, h.home)
}
