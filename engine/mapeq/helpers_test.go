package mapeq

import (
	"cmp"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/honscope/honscope/engine/hon"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "30")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

type edge struct {
	from, to int
	weight   float64
}

// graphOf makes a graph whose nodes have the given places, in rising order.
func graphOf(places []int32, edges []edge) *hon.Graph {
	g := &hon.Graph{Place: places, Start: make([]int32, len(places)+1)}
	if len(places) > 0 {
		g.Places = int(slices.Max(places)) + 1
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	for _, e := range edges {
		g.Start[e.from+1]++
		g.Target, g.Weight = append(g.Target, int32(e.to)), append(g.Weight, e.weight)
	}
	for i := range places {
		g.Start[i+1] += g.Start[i]
	}
	return g
}

func both(a, b int, weight float64) []edge { return []edge{{a, b, weight}, {b, a, weight}} }

func clique(nodes ...int) (edges []edge) {
	for i, a := range nodes {
		for _, b := range nodes[:i] {
			edges = append(edges, both(a, b, 1)...)
		}
	}
	return edges
}

// planted makes regions of groups of nodes, numbered in that order. A node's
// edges are heavy within its group, lighter within its region and faint beyond.
// Each run of nodesPerPlace nodes is one place.
func planted(regions, groups, size, nodesPerPlace int) *hon.Graph {
	rng := rand.New(rand.NewPCG(1, 2))
	places := make([]int32, regions*groups*size)
	var edges []edge
	for i := range places {
		places[i] = int32(i / nodesPerPlace)
		within := func(block int) int { return i/block*block + rng.IntN(block) }
		for step := 1; step <= 4; step++ {
			edges = append(edges, edge{i, i/size*size + (i+step)%size, 100})
		}
		edges = append(edges, edge{i, within(groups * size), 30}, edge{i, within(groups * size), 30}, edge{i, within(len(places)), 2})
	}
	return graphOf(places, edges)
}

// anyGraph draws graphs with loose groups, self-loops, dead ends, nodes without
// flow and separate pieces.
func anyGraph(t *rapid.T) *hon.Graph {
	nodes := rapid.IntRange(1, 120).Draw(t, "nodes")
	degree := rapid.IntRange(0, 4).Draw(t, "degree")
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "wiring"), 0))
	places, position := make([]int32, nodes), rng.Perm(nodes)
	var edges []edge
	for i := range places {
		places[i] = rng.Int32N(int32(nodes/2 + 1))
		for range rng.IntN(2*degree + 1) {
			block := []int{4, 4, 4, 16, 16, nodes}[rng.IntN(6)]
			to := min(nodes-1, i/block*block+rng.IntN(block))
			edges = append(edges, edge{position[i], position[to], float64(1 + rng.IntN(1+4000/(block*block)))})
		}
	}
	slices.Sort(places)
	return graphOf(places, edges)
}

func anyOptions(t *rapid.T) Options {
	return Options{
		Plain:      rapid.Bool().Draw(t, "plain"),
		MarkovTime: rapid.SampledFrom([]float64{1, 0.01, 0.3, 0.75, 2, 1000}).Draw(t, "markovTime"),
		Seed:       rapid.Uint64().Draw(t, "seed"),
	}
}

func mustCluster(tb testing.TB, g *hon.Graph, opt Options) *Tree {
	tb.Helper()
	tree, err := Cluster(tb.Context(), g, opt)
	if err != nil {
		tb.Fatal(err)
	}
	return tree
}

// path lists a node's modules from the top down.
func (t *Tree) path(node int) (modules []int32) {
	for m := t.Leaf[node]; m != none; m = t.Modules[m].Parent {
		modules = append(modules, m)
	}
	slices.Reverse(modules)
	return modules
}

func (t *Tree) topModules() (count int) {
	for _, m := range t.Modules {
		if m.Level == 1 {
			count++
		}
	}
	return count
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9*max(1, math.Abs(b)) }

// naiveRates takes the walk step by step.
func naiveRates(g *hon.Graph) []float64 {
	total := 0.0
	for _, w := range g.Weight {
		total += w
	}
	rates := make([]float64, g.Nodes())
	if total == 0 {
		return rates
	}
	for range 220 {
		next, restarting := make([]float64, len(rates)), 1.0
		for i, rate := range rates {
			for e := g.Start[i]; e < g.Start[i+1]; e++ {
				moving := 0.85 * rate * g.Weight[e] / g.Support(i)
				next[g.Target[e]] += moving
				restarting -= moving
			}
		}
		for i := range next {
			next[i] += restarting * g.Support(i) / total
		}
		rates = next
	}
	return rates
}

// naiveCode writes out the code books, each a map from code word to rate of use.
type naiveCode map[int32]map[codeWord]float64

type codeWord struct {
	kind string
	id   int32
}

func newNaiveCode(g *hon.Graph, opt Options, path func(node int) []int32) naiveCode {
	rates, moving := naiveRates(g), 0.0
	for i, rate := range rates {
		if g.Support(i) > 0 {
			moving += rate
		}
	}
	code := naiveCode{}
	say := func(book int32, word codeWord, rate float64) {
		if code[book] == nil {
			code[book] = map[codeWord]float64{}
		}
		code[book][word] += rate
	}
	for i, rate := range rates {
		for e := g.Start[i]; e < g.Start[i+1]; e++ {
			flow, target := rate*g.Weight[e]/g.Support(i)/moving, g.Target[e]
			from, to := path(i), append([]int32{none}, path(int(target))...)
			for _, m := range from {
				if !slices.Contains(to, m) {
					say(m, codeWord{"exit", 0}, flow*opt.MarkovTime)
				}
			}
			for depth, m := range to[1:] {
				if !slices.Contains(from, m) {
					say(to[depth], codeWord{"enter", m}, flow*opt.MarkovTime)
				}
			}
			if !opt.Plain {
				target = g.Place[target]
			}
			say(to[len(to)-1], codeWord{"visit", target}, flow)
		}
	}
	return code
}

// length sums each book's entropy times its rate of use.
func (c naiveCode) length() (bits float64) {
	for _, book := range c {
		total := 0.0
		for _, rate := range book {
			total += rate
		}
		for _, rate := range book {
			bits -= rate * math.Log2(rate/total)
		}
	}
	return bits
}
