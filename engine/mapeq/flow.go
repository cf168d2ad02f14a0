package mapeq

import (
	"context"

	"github.com/honscope/honscope/engine/hon"
)

const (
	restartChance = 0.15
	flowTolerance = 1e-13
)

// VisitRates returns how often a random walker is at each node. With
// probability 0.15, and always at a dead end, the walker restarts on a node
// chosen in proportion to its outgoing weight. The rates sum to 1, or are all 0
// in a graph without edges.
//
// They are proportional to the solution of x = r + 0.85 Pᵀx, for restart
// distribution r and transition matrix P. The mass r is pushed along the edges
// in place, until a pass over the nodes finds less than 1e-13 of it left.
func VisitRates(ctx context.Context, g *hon.Graph) ([]float64, error) {
	out := outWeights(g)
	pending := normalise(append([]float64(nil), out...))
	onward := make([]float64, len(g.Weight))
	for i, total := range out {
		for e := g.Start[i]; e < g.Start[i+1] && total > 0; e++ {
			onward[e] = (1 - restartChance) * g.Weight[e] / total
		}
	}
	rates := make([]float64, len(out))
	for pushed := 1.0; pushed > flowTolerance; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pushed = 0
		for i := range rates {
			mass := pending[i]
			pending[i] = 0
			rates[i] += mass
			pushed += mass
			for e, end := g.Start[i], g.Start[i+1]; e < end; e++ {
				pending[g.Target[e]] += mass * onward[e]
			}
		}
	}
	return normalise(rates), nil
}

func outWeights(g *hon.Graph) []float64 {
	out := make([]float64, len(g.Place))
	for i := range out {
		out[i] = sum(g.Weight[g.Start[i]:g.Start[i+1]])
	}
	return out
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// normalise scales values, in place, to sum to 1 unless they are all 0.
func normalise(values []float64) []float64 {
	if total := sum(values); total > 0 {
		for i := range values {
			values[i] /= total
		}
	}
	return values
}

// flows is what the map equation describes: the steps of the walk along edges.
// Restarts are not coded (Lambiotte and Rosvall 2012).
type flows struct {
	graph      *hon.Graph
	edge       []float64 // sums to 1
	node       []float64 // the sum over each node's in-edges
	word       []int32   // nodes with the same word share a code word within a module
	markovTime float64
}

func newFlows(ctx context.Context, g *hon.Graph, opt Options) (*flows, error) {
	rates, err := VisitRates(ctx, g)
	if err != nil {
		return nil, err
	}
	f := &flows{
		graph:      g,
		edge:       make([]float64, len(g.Weight)),
		node:       make([]float64, len(rates)),
		word:       g.Place,
		markovTime: opt.MarkovTime,
	}
	if opt.Plain {
		f.word = sequence(len(rates))
	}
	for i, total := range outWeights(g) {
		for e := g.Start[i]; e < g.Start[i+1] && total > 0; e++ {
			f.edge[e] = rates[i] * g.Weight[e] / total
		}
	}
	for e, flow := range normalise(f.edge) {
		f.node[g.Target[e]] += flow
	}
	return f, nil
}

// steps yields each edge that carries flow from one node to another.
func (f *flows) steps(yield func(step) bool) {
	g := f.graph
	for from := range int32(len(f.node)) {
		for e := g.Start[from]; e < g.Start[from+1]; e++ {
			to := g.Target[e]
			if to != from && f.edge[e] > 0 && !yield(step{from, to, f.edge[e] * f.markovTime}) {
				return
			}
		}
	}
}

// step is an edge, with its flow multiplied by the Markov time.
type step struct {
	from, to int32
	flow     float64
}
