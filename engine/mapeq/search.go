package mapeq

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

type search struct {
	ctx   context.Context
	rng   random
	cores chan struct{}
}

func newSearch(ctx context.Context, seed uint64) *search {
	return &search{ctx, random(seed), make(chan struct{}, runtime.GOMAXPROCS(0)-1)}
}

func (s *search) cancelled() bool { return s.ctx.Err() != nil }

func (s *search) fork() *search { return &search{s.ctx, random(s.rng.next()), s.cores} }

// each runs count jobs, on spare cores too, each with a search of its own.
func (s *search) each(count int, job func(s *search, i int)) {
	forks := make([]*search, count)
	for i := range forks {
		forks[i] = s.fork()
	}
	var next atomic.Int64
	var helpers sync.WaitGroup
	var work func()
	work = func() {
		for i := int(next.Add(1)) - 1; i < count && !s.cancelled(); i = int(next.Add(1)) - 1 {
			if i+1 < count {
				select {
				case s.cores <- struct{}{}:
					helpers.Go(func() { work(); <-s.cores })
				default:
				}
			}
			job(forks[i], i)
		}
	}
	work()
	helpers.Wait()
}

// group divides the units among modules, starting from one each.
func (s *search) group(n *network) grouping {
	paying := *n
	paying.modular = false
	h := undivided(len(n.units)).singletons()
	m := mover{ledger: newLedger(&paying, h), search: s}
	m.cycle(&paying, h.home, false)
	m.kin = 2
	for range 1 {
		m.cycle(&paying, h.home, true)
	}
	return groupBy(h.home, len(m.modules))
}

// build makes a hierarchy from the bottom up.
func (s *search) build(n *network) hierarchy {
	leaves := s.group(n)
	if leaves.count == 1 || leaves.count == len(n.units) && n.modular || s.cancelled() {
		return undivided(len(n.units))
	}
	return s.build(n.ofModules(leaves)).below(leaves)
}

// tune improves every level of h, from the bottom up.
func (s *search) tune(n *network, h hierarchy) hierarchy {
	if !h.divided() || s.cancelled() {
		return h
	}
	m := mover{ledger: newLedger(n, h), search: s, kin: 2}
	home := append([]int32(nil), h.home...)
	m.cycle(n, home, true)
	h = tidy(m.parents(), home)
	leaves := h.leaves()
	if leaves.count <= 2 || n.modular && leaves.count == len(home) && len(h.parent) == len(home)+1 {
		return h
	}
	return s.tune(n.ofModules(leaves), h.above(leaves)).below(leaves)
}

func shorter(n *network, a, b hierarchy) hierarchy {
	if length(n, b) < length(n, a)-minGain {
		return b
	}
	return a
}

// deepen searches each top module afresh.
func (s *search) deepen(n *network, h hierarchy) hierarchy {
	if !h.divided() || s.cancelled() {
		return h
	}
	tops := h.tops()
	members := tops.members()
	parts, branches := n.split(tops, members), h.branches(tops, members)
	s.each(tops.count, func(s *search, i int) {
		part := &parts[i]
		if len(part.units) < 4 {
			return
		}
		branches[i] = s.deepen(part, shorter(part, branches[i], s.draft(part)))
	})
	return prune(n, graft(branches, members))
}

func (s *search) draft(n *network) hierarchy { return prune(n, s.build(n)) }

func (s *search) refine(n *network, h hierarchy) hierarchy {
	for range 1 {
		h = prune(n, s.tune(n, h))
		h = s.deepen(n, h)
	}
	for range 1 {
		h = prune(n, s.tune(n, h))
	}
	return shorter(n, undivided(len(n.units)), h)
}
