package mapeq

import "slices"

// The code length hardly depends on the top of the hierarchy: a world shipping
// network is described about as well by 2, 25 or 125 top modules. Left to the
// last thousandth of a bit, the top would jump between these from seed to seed.
// So it is settled in the draft, and only a clear saving overrules that.
const (
	// topLevelFee is what a further level on top must save, in bits.
	topLevelFee = 0.01
	// topModuleFee is what dissolving a top module must save, in bits, for each
	// top module that it adds.
	topModuleFee = 0.001
)

const (
	kinTried        = 3 // in tuning, the leaves tried only because they hold one of a unit's places
	smallestDivided = 4 // a module of fewer units is not searched for submodules
)

// draft makes a hierarchy from the bottom up.
func (s *search) draft(n *network) hierarchy { return s.prune(n, s.stack(n)) }

// stack groups the units into modules, those into supermodules, and so on.
func (s *search) stack(n *network) hierarchy {
	flat := undivided(len(n.units))
	h := s.group(n)
	if n.whole && n.modular && length(n, flat)-length(n, h) < topLevelFee {
		return flat
	}
	leaves := h.leaves()
	if leaves.count == 1 || n.modular && leaves.count == len(n.units) || s.cancelled() {
		return flat
	}
	return s.stack(n.ofModules(leaves)).below(leaves)
}

// group finds one level of modules, starting from one for each unit. Here even
// a wrapper pays for its code book, or few pairs of modules would ever form.
func (s *search) group(n *network) hierarchy {
	h := undivided(len(n.units)).singletons()
	m := mover{ledger: newLedger(n, h, false), search: s}
	m.cycle(n, h.home)
	if n.modular { // small, so a second cycle costs little
		m.cycle(n, h.home)
	}
	return tidy(m.parents(), h.home)
}

// refine improves a draft from the top down, and then from the bottom up.
func (s *search) refine(n *network, h hierarchy) hierarchy {
	return s.prune(n, s.tune(n, s.deepen(n, h)))
}

// deepen drafts the inside of each child of the root afresh, keeps the shorter
// of the old and the new, and goes on downwards. Code words are cheaper within a
// module than in the whole, so the new draft tends to have finer leaves.
func (s *search) deepen(n *network, h hierarchy) hierarchy {
	if !h.divided() || s.cancelled() {
		return h
	}
	tops := h.tops()
	members := tops.members()
	parts, branches := n.split(tops, members), h.branches(tops, members)
	s.each(tops.count, func(s *search, i int) {
		part := &parts[i]
		if len(part.units) < smallestDivided {
			return
		}
		fresh := s.draft(part)
		if s.cancelled() {
			return
		}
		differ := fresh.divided() || branches[i].divided()
		if differ && length(part, fresh) < length(part, branches[i])-minGain {
			branches[i] = fresh
		}
		branches[i] = s.deepen(part, branches[i])
	})
	if s.cancelled() {
		return h
	}
	return s.prune(n, graft(branches, members))
}

// tune moves nodes between leaves anywhere in h, then leaves between their
// parents, and so on upwards.
func (s *search) tune(n *network, h hierarchy) hierarchy {
	if !h.divided() || s.cancelled() {
		return h
	}
	m := mover{ledger: newLedger(n, h, n.modular), search: s, kin: kinTried}
	home := slices.Clone(h.home)
	m.cycle(n, home)
	if s.cancelled() {
		return h
	}
	h = tidy(m.parents(), home)
	leaves := h.leaves()
	onlyWrappers := n.modular && leaves.count == len(home) && len(h.parent) == len(home)+1
	if onlyWrappers || leaves.count <= 2 {
		return h
	}
	upper := s.tune(n.ofModules(leaves), h.above(leaves))
	if s.cancelled() {
		return h
	}
	return upper.below(leaves)
}
