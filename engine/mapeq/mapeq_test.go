package mapeq

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/honscope/honscope/engine/hon"
	"pgregory.net/rapid"
)

// entropy returns that of a code book, times the book's rate.
func entropy(rates ...float64) float64 {
	book := map[codeWord]float64{}
	for i, rate := range rates {
		book[codeWord{id: int32(i)}] = rate
	}
	return naiveCode{none: book}.length()
}

// Where every edge goes both ways, flow is proportional to weight, so these
// lengths can be worked out on paper.
func TestWorkedExamples(t *testing.T) {
	triangles := slices.Concat(clique(0, 1, 2), clique(3, 4, 5))
	bridged := graphOf(sequence(6), slices.Concat(triangles, both(2, 3, 1)))
	// Two triangles through one place, whose two nodes remember the side.
	bowTie := graphOf([]int32{0, 1, 2, 2, 3, 4}, slices.Clone(triangles))
	twoCycles := graphOf([]int32{0, 0, 1, 1}, slices.Concat(both(0, 2, 1), both(1, 3, 1), both(0, 3, 0.1)))
	tests := []struct {
		name             string
		graph            *hon.Graph
		opt              Options
		length, oneLevel float64
		together         [][]int
	}{
		{"bridged triangles", bridged, Options{}, (entropy(1, 1) + 2*entropy(2, 2, 3, 1)) / 14, entropy(2, 2, 3, 3, 2, 2) / 14, [][]int{{0, 1, 2}, {3, 4, 5}}},
		{"shorter Markov time", bridged, Options{MarkovTime: 0.8}, (entropy(0.8, 0.8) + 2*entropy(2, 2, 3, 0.8)) / 14, entropy(2, 2, 3, 3, 2, 2) / 14, [][]int{{0, 1, 2}, {3, 4, 5}}},
		{"longer Markov time", bridged, Options{MarkovTime: 4}, entropy(2, 2, 3, 3, 2, 2) / 14, entropy(2, 2, 3, 3, 2, 2) / 14, [][]int{{0, 1, 2, 3, 4, 5}}},
		{"memory puts a place in two modules", bowTie, Options{}, math.Log2(3), entropy(1, 1, 2, 1, 1) / 6, [][]int{{0, 1, 2}, {3, 4, 5}}},
		{"shared code words join modules", twoCycles, Options{}, 1, 1, [][]int{{0, 1, 2, 3}}},
		{"plain keeps them apart", twoCycles, Options{Plain: true}, (entropy(0.1, 0.1) + 2*entropy(1, 1.1, 0.1)) / 4.2, entropy(1, 1, 1.1, 1.1) / 4.2, [][]int{{0, 2}, {1, 3}}},
		{"clique", graphOf(sequence(4), clique(0, 1, 2, 3)), Options{}, 2, 2, [][]int{{0, 1, 2, 3}}},
		{"self-loops", graphOf(sequence(2), []edge{{0, 0, 1}, {1, 1, 1}}), Options{}, 0, 1, [][]int{{0}, {1}}},
		{"one edge", graphOf(sequence(2), []edge{{0, 1, 1}}), Options{}, 0, 0, [][]int{{0, 1}}},
		{"no edges", graphOf(sequence(3), nil), Options{}, 0, 0, [][]int{{0, 1, 2}}},
		{"no nodes", &hon.Graph{}, Options{}, 0, 0, nil},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			tree := mustCluster(t, tt.graph, tt.opt)
			if !near(tree.Codelength, tt.length) || !near(tree.OneLevel, tt.oneLevel) {
				t.Errorf("lengths are %v and %v, want %v and %v", tree.Codelength, tree.OneLevel, tt.length, tt.oneLevel)
			}
			if len(tree.Modules) != len(tt.together) {
				t.Errorf("%d modules, want %d", len(tree.Modules), len(tt.together))
			}
			for _, nodes := range tt.together {
				for _, node := range nodes {
					if tree.Leaf[node] != tree.Leaf[nodes[0]] {
						t.Errorf("leaves are %v, want %v together", tree.Leaf, nodes)
					}
				}
			}
		})
	}
}

// Three triangles of triangles, joined corner to corner, have three levels.
func TestNestedTriangles(t *testing.T) {
	var edges []edge
	for i := 0; i < 27; i += 3 {
		edges = append(edges, clique(i, i+1, i+2)...)
	}
	for i := 0; i < 27; i += 9 {
		edges = slices.Concat(edges, both(i+1, i+3, 1), both(i+2, i+6, 1), both(i+5, i+7, 1), both(i+4, (i+17)%27, 1))
	}
	want := (entropy(2, 2, 2) + 3*(entropy(2, 2, 3, 3)+entropy(2, 2, 3, 3)+2*entropy(3, 3, 3, 3))) / 78
	if tree := mustCluster(t, graphOf(sequence(27), edges), Options{}); tree.Codelength > want+1e-9 {
		t.Errorf("length is %v with %d top modules, want at most %v", tree.Codelength, tree.topModules(), want)
	}
}

func TestPlantedHierarchyIsFound(t *testing.T) {
	const regions, groups, size = 6, 8, 8
	for _, plain := range []bool{false, true} {
		tree := mustCluster(t, planted(regions, groups, size, 2), Options{Plain: plain})
		if tree.topModules() != regions || len(tree.Modules) != regions+regions*groups {
			t.Fatalf("plain %v: %d modules, %d at the top", plain, len(tree.Modules), tree.topModules())
		}
		for node := range tree.Leaf {
			want := []int32{tree.path(node - node%(groups*size))[0], tree.Leaf[node-node%size]}
			if got := tree.path(node); !slices.Equal(got, want) {
				t.Fatalf("plain %v: node %d is in %v, want %v", plain, node, got, want)
			}
		}
	}
}

func TestNodesWithoutFlowJoinOthers(t *testing.T) {
	// Node 6 mostly leads to the lighter triangle. Node 7 has no edges, but shares its place with node 8.
	edges := slices.Concat(clique(0, 1, 2, 3), clique(4, 5, 8), []edge{{6, 0, 1}, {6, 4, 2}})
	tree := mustCluster(t, graphOf([]int32{0, 1, 2, 3, 4, 5, 6, 7, 7}, edges), Options{})
	if want := []int32{0, 0, 0, 0, 1, 1, 1, 1, 1}; !slices.Equal(tree.Leaf, want) {
		t.Errorf("leaves are %v, want %v", tree.Leaf, want)
	}
}

func TestVisitRatesMatchTheWalk(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		got, err := VisitRates(t.Context(), g)
		if want := naiveRates(g); err != nil || !slices.EqualFunc(got, want, near) {
			t.Fatalf("got %v, %v, want %v", got, err, want)
		}
	})
}

func TestVisitRatesSettleAtAHub(t *testing.T) {
	const nodes = 50_000
	edges := make([]edge, 0, 2*nodes)
	for i := range nodes {
		edges = append(edges, both(0, i, 1)...)
	}
	rates, err := VisitRates(t.Context(), graphOf(sequence(nodes), edges))
	if err != nil || !near(rates[0], (nodes+1.0)/(2*nodes)) {
		t.Errorf("the hub's rate is %v, with error %v", rates[:min(1, len(rates))], err)
	}
}

func TestTreesMatchTheirCodeBooks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, opt := anyGraph(t), anyOptions(t)
		var early *Tree
		opt.Improved = func(tree *Tree) { early = tree }
		final, err := Cluster(t.Context(), g, opt)
		if err != nil || early == nil {
			t.Fatalf("error %v, early result %v", err, early)
		}
		if final.Codelength > early.Codelength+1e-7 || early.Codelength > early.OneLevel {
			t.Fatalf("lengths rise: one level %v, early %v, final %v", early.OneLevel, early.Codelength, final.Codelength)
		}
		for _, tree := range []*Tree{early, final} {
			checkShape(t, tree)
			checkCode(t, g, opt, tree)
		}
	})
}

func checkCode(t *rapid.T, g *hon.Graph, opt Options, tree *Tree) {
	code := newNaiveCode(g, opt, tree.path)
	flat := newNaiveCode(g, opt, func(int) []int32 { return nil })
	if !near(tree.Codelength, code.length()) || !near(tree.OneLevel, flat.length()) {
		t.Fatalf("lengths are %v and %v, want %v and %v", tree.Codelength, tree.OneLevel, code.length(), flat.length())
	}
	for i, m := range tree.Modules {
		enter, exit := code[m.Parent][codeWord{"enter", int32(i)}], code[int32(i)][codeWord{"exit", 0}]
		if !near(m.Enter, enter) || !near(m.Exit, exit) {
			t.Fatalf("module %d is %+v, want enter %v and exit %v", i, m, enter, exit)
		}
	}
}

func checkShape(t *rapid.T, tree *Tree) {
	flow := make([]float64, len(tree.Modules))
	for node := range tree.Leaf {
		for _, m := range tree.path(node) {
			flow[m] += tree.Flow[node]
		}
	}
	open := []int32{none} // the latest module at each level
	for i, m := range tree.Modules {
		if int(m.Level) > len(open) || m.Parent != open[m.Level-1] || slices.Contains(tree.Leaf, m.Parent) {
			t.Fatalf("module %d, %+v, is out of place", i, m)
		}
		elder := Module{Flow: math.Inf(1)}
		if int(m.Level) < len(open) {
			elder = tree.Modules[open[m.Level]]
		}
		if m.Rank != elder.Rank+1 || m.Flow > elder.Flow {
			t.Fatalf("module %d, %+v, follows %+v", i, m, elder)
		}
		if !near(m.Flow, flow[i]) || m.Flow == 0 && len(tree.Modules) > 1 {
			t.Fatalf("module %d has flow %v, and its nodes %v", i, m.Flow, flow[i])
		}
		open = append(open[:m.Level], int32(i))
	}
}

// noisy is large enough for the result to depend on the seed.
func noisy() (*hon.Graph, Options) {
	return planted(3, 5, 50, 3), Options{MarkovTime: 0.3, Seed: 7}
}

func TestResultDependsOnlyOnTheInput(t *testing.T) {
	g, opt := noisy()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := mustCluster(t, g, opt)

	runtime.GOMAXPROCS(4)
	var running sync.WaitGroup
	for _, improved := range []func(*Tree){nil, func(tree *Tree) { clear(tree.Leaf); clear(tree.Flow) }} {
		running.Go(func() {
			opt := opt
			opt.Improved = improved
			if got, err := Cluster(t.Context(), g, opt); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("four cores give another tree than one, with error %v", err)
			}
		})
	}
	running.Wait()

	opt.Seed++
	if reflect.DeepEqual(mustCluster(t, g, opt), want) {
		t.Error("another seed gives the same tree")
	}
}

func TestMoreTrialsShortenTheCode(t *testing.T) {
	g, opt := noisy()
	var lengths []float64
	for _, opt.Trials = range []int{3, 1} {
		lengths = append(lengths, mustCluster(t, g, opt).Codelength)
	}
	if lengths[0] >= lengths[1] {
		t.Errorf("3 trials and 1 give %v", lengths)
	}
}

// fuse is a context that is cancelled once it has been asked a number of times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyPoint(t *testing.T) {
	g := planted(3, 4, 8, 2)
	for asks := int64(0); ; asks += 1 + asks/3 {
		ctx := &fuse{Context: t.Context()}
		ctx.left.Store(asks)
		tree, err := Cluster(ctx, g, Options{})
		overrun := -ctx.left.Load()
		if overrun <= 0 {
			return
		}
		if tree != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("cancelled after %d asks: got tree %v and error %v", asks, tree != nil, err)
		}
		if limit := int64(50 * (runtime.GOMAXPROCS(0) + 1)); overrun > limit {
			t.Fatalf("cancelled after %d asks, but went on for %d more", asks, overrun)
		}
	}
}

func TestBadMarkovTimeIsRefused(t *testing.T) {
	for _, time := range []float64{-1, math.NaN(), math.Inf(1)} {
		if _, err := Cluster(t.Context(), planted(1, 1, 8, 1), Options{MarkovTime: time}); err == nil {
			t.Errorf("Markov time %v is accepted", time)
		}
	}
}
