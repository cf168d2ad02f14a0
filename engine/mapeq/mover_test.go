package mapeq

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestPlogpIsClose(t *testing.T) {
	for p := 1e-15; p < 8; p *= 1.003 {
		if diff := math.Abs(plogp(p) - exactPlogp(p)); diff > 2e-9*p {
			t.Fatalf("at %v it is off by %v", p, diff)
		}
	}
	if plogp(0) != 0 {
		t.Errorf("at 0 it is %v", plogp(0))
	}
}

// anyHierarchy scatters the units over the leaves of a random tree.
func anyHierarchy(units int, rng *random) hierarchy {
	parent := []int32{none}
	for m := range 4 {
		parent = append(parent, int32(rng.below(m+1)))
	}
	inner, home := len(parent), make([]int32, units)
	for range 12 {
		parent = append(parent, int32(rng.below(inner)))
	}
	for u := range home {
		home[u] = int32(inner + rng.below(12))
	}
	return tidy(parent, home)
}

// A search that misprices moves still gives valid trees, only worse ones. So
// each price is compared with the change in a length computed from scratch.
func TestMovesCostWhatTheyWerePriced(t *testing.T) {
	moves := 0
	rapid.Check(t, func(t *rapid.T) {
		opt := anyOptions(t)
		f, err := newFlows(t.Context(), anyGraph(t), opt)
		if err != nil {
			t.Fatal(err)
		}
		n, unitOf := f.network()
		s := newSearch(t.Context(), opt.Seed)
		if rapid.Bool().Draw(t, "modules as units") {
			leaves := s.group(n).leaves()
			n, unitOf = n.ofModules(leaves), compose(leaves.of, unitOf)
		}
		h := anyHierarchy(len(n.units), &s.rng)
		if !h.divided() {
			return
		}
		m := mover{ledger: newLedger(n, h, false), search: s, kin: kinTried}
		m.table.fill(n, h.home)
		measure := func() float64 {
			h := hierarchy{m.parents(), h.home}
			if n.modular {
				h = h.singletons()
			}
			h.home = compose(h.home, unitOf)
			return f.codelength(h, f.measure(h)) / max(1, opt.MarkovTime)
		}
		for u := range int32(len(n.units)) {
			before := measure()
			cost := m.tryMove(n, h.home, u)
			m.free = nil // reuse could put a leaf before its parent
			if change := measure() - before; math.Abs(change-cost) > 1e-7 {
				t.Fatalf("moving unit %d was priced at %v and changed the length by %v", u, cost, change)
			}
			if cost < 0 {
				moves++
			}
		}
	})
	if moves < 100 {
		t.Errorf("only %d moves were checked", moves)
	}
}
