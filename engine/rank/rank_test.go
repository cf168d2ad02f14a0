package rank

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/honscope/honscope/engine/hon"
)

func TestPageRankSolvesSmallGraphs(t *testing.T) {
	everywhere, onFirst := func(int) bool { return true }, func(node int) bool { return node == 0 }
	// 0 → 1, a dead end.
	chain := &hon.Graph{Place: []int32{0, 1}, Places: 2, Start: []int32{0, 1, 1}, Target: []int32{1}, Weight: []float64{7}}
	// 0 → 1 three times as often as 0 → 2, and both return. Nodes 1 and 2 are one place.
	fork := &hon.Graph{Place: []int32{0, 1, 1}, Places: 2, Start: []int32{0, 2, 3, 4}, Target: []int32{1, 2, 0, 0}, Weight: []float64{3, 1, 1, 1}}
	for name, c := range map[string]struct {
		graph       *hon.Graph
		damping     float64
		restarts    func(int) bool
		node, place []float64
	}{
		"a dead end restarts":  {chain, 0.5, everywhere, []float64{0.4, 0.6}, []float64{0.4, 0.6}},
		"restarts on one node": {chain, 0.5, onFirst, []float64{2. / 3, 1. / 3}, []float64{2. / 3, 1. / 3}},
		"weights and places":   {fork, 0.5, everywhere, []float64{4. / 9, 1. / 3, 2. / 9}, []float64{4. / 9, 5. / 9}},
		"no damping":           {fork, 0, everywhere, []float64{1. / 3, 1. / 3, 1. / 3}, []float64{1. / 3, 2. / 3}},
	} {
		scores, err := pageRank(t.Context(), c.graph, c.damping, c.restarts)
		if err != nil {
			t.Fatal(err)
		}
		got := slices.Concat(scores.Node, scores.Place)
		for i, want := range slices.Concat(c.node, c.place) {
			if math.Abs(got[i]-want) > 1e-9 {
				t.Errorf("%s: got %v, want %v and %v", name, scores, c.node, c.place)
				break
			}
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := pageRank(ctx, fork, 0.85, everywhere); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

func TestRobustNeedsOneSign(t *testing.T) {
	ranks := Ranks{
		FirstOrder: Scores{Place: []float64{0.2, 0.2, 0.2, 0.2}},
		HON:        Scores{Place: []float64{0.3, 0.1, 0.3, 0.2 + 1e-16}},
		Corrected:  Scores{Place: []float64{0.25, 0.15, 0.1, 0.2 + 1e-16}},
	}
	for place, want := range []bool{true, true, false, false} {
		if got := ranks.Robust(place); got != want {
			t.Errorf("place %d: got %v, want %v", place, got, want)
		}
	}
}
