// Package walk measures how a random walker behaves on a network, and how well it
// foretells movements that the network has not seen. Nothing is sampled: every figure
// is exact. The measures are those of Xu, Wickramarathne and Chawla (2016).
package walk

import (
	"context"
	"math"
	"slices"

	"github.com/honscope/honscope/engine/hon"
	"github.com/honscope/honscope/engine/mapeq"
)

// Behaviour sums up a walker on one network.
type Behaviour struct {
	// EntropyRate is the mean entropy of a node's out-edges, in bits.
	EntropyRate float64 `json:"entropy_rate"`
	// Return2 and Return3 are the chances of being at the same place after exactly
	// two and three steps. A walker that meets a dead end does not return.
	Return2 float64 `json:"return_2"`
	Return3 float64 `json:"return_3"`
}

// Describe takes means over the nodes that have out-edges, weighted by mapeq.VisitRates.
// All are 0 in a graph without edges.
func Describe(ctx context.Context, g *hon.Graph) (Behaviour, error) {
	rates, err := mapeq.VisitRates(ctx, g)
	if err != nil {
		return Behaviour{}, err
	}
	w := newWalker(g)
	var b Behaviour
	var total float64
	for node, rate := range rates {
		if out := w.out(int32(node)); len(out.nodes) > 0 {
			total += rate
			b.EntropyRate += rate * entropy(out.chances)
		}
	}
	if total == 0 {
		return Behaviour{}, nil
	}
	b.Return2, b.Return3, err = w.returns(ctx, rates)
	return Behaviour{b.EntropyRate / total, b.Return2 / total, b.Return3 / total}, err
}

func entropy(chances []float64) (bits float64) {
	for _, p := range chances {
		bits -= p * math.Log2(p)
	}
	return bits
}

// walker is a graph with its edges' probabilities.
type walker struct {
	*hon.Graph
	chance  []float64 // of each edge
	support []float64 // of each node
}

func newWalker(g *hon.Graph) walker {
	chance, support := make([]float64, g.Edges()), make([]float64, g.Nodes())
	for node := range g.Nodes() {
		support[node] = g.Support(node)
		for edge := g.Start[node]; edge < g.Start[node+1]; edge++ {
			chance[edge] = g.Weight[edge] / support[node]
		}
	}
	return walker{g, chance, support}
}

func (w walker) out(node int32) sparse {
	from, to := w.Start[node], w.Start[node+1]
	return sparse{w.Target[from:to], w.chance[from:to]}
}

// returns takes a place at a time. It goes one step forward from the place and one step
// back, and joins the two, so that a hub's edges are not followed once for each neighbour.
func (w walker) returns(ctx context.Context, rates []float64) (two, three float64, err error) {
	into := w.stepsInto()
	mass := make([]float64, w.Nodes())
	var reached []int32
	for node := 0; node < w.Nodes(); {
		if err := ctx.Err(); err != nil {
			return 0, 0, err
		}
		place := w.Place[node]
		for reached = reached[:0]; node < w.Nodes() && w.Place[node] == place; node++ {
			for edge := w.Start[node]; edge < w.Start[node+1] && rates[node] > 0; edge++ {
				next := w.Target[edge]
				if mass[next] == 0 {
					reached = append(reached, next)
				}
				mass[next] += rates[node] * w.chance[edge]
			}
		}
		for _, next := range reached {
			two += mass[next] * into[place].at(next)
			three += mass[next] * into[place].dot(w.out(next))
			mass[next] = 0
		}
	}
	return two, three, nil
}

// stepsInto gives, for each place, each node's chance of stepping there.
func (w walker) stepsInto() []sparse {
	into := make([]sparse, w.Places)
	for node := range int32(w.Nodes()) {
		for edge := w.Start[node]; edge < w.Start[node+1]; edge++ {
			steps := &into[w.Place[w.Target[edge]]]
			steps.nodes, steps.chances = append(steps.nodes, node), append(steps.chances, w.chance[edge])
		}
	}
	return into
}

// sparse holds a chance for each of a sorted list of nodes.
type sparse struct {
	nodes   []int32
	chances []float64
}

func (s sparse) at(node int32) float64 {
	if i, found := slices.BinarySearch(s.nodes, node); found {
		return s.chances[i]
	}
	return 0
}

func (s sparse) dot(other sparse) (sum float64) {
	if len(other.nodes) < len(s.nodes) {
		s, other = other, s
	}
	for i, node := range s.nodes {
		sum += s.chances[i] * other.at(node)
	}
	return sum
}
