package walk

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/honscope/honscope/engine/hon"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/engine/mapeq"
	"github.com/honscope/honscope/internal/testkit"
)

// spelled makes trajectories of words, a letter a place.
func spelled(words ...string) (data ingest.Trajectories) {
	for _, word := range words {
		data.Visits = append(data.Visits, ingest.Break)
		for _, letter := range word {
			data.Visits = append(data.Visits, letter-'a')
		}
	}
	return data
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var background = context.Background()

func build(data ingest.Trajectories, order, support int) *hon.Network {
	return must(must(hon.Count(background, data, 26, 1)).Build(background, hon.Options{MaxOrder: order, MinSupport: support, Threshold: 0.2}))
}

func near(got, want []float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })
}

func (b Behaviour) list() []float64 { return []float64{b.EntropyRate, b.Return2, b.Return3} }

func TestDescribe(t *testing.T) {
	for word, want := range map[string]Behaviour{
		"ababa":   {0, 1, 0},
		"abcabca": {0, 0, 1},
		"abcacba": {1, 0.5, 0.25}, // a triangle, both ways round
		"abc":     {},             // the walker runs out
		"a":       {},             // no edges
	} {
		if got := must(Describe(t.Context(), &build(spelled(word), 1, 1).Graph)); !near(got.list(), want.list()) {
			t.Errorf("%s: got %+v, want %+v", word, got, want)
		}
	}
}

// chanceOf sums over every walk from a node. A place of -1 stands for any.
func chanceOf(n *hon.Network, node int32, places ...int32) (sum float64) {
	if len(places) == 0 {
		return 1
	}
	for edge := n.Start[node]; edge < n.Start[node+1]; edge++ {
		if places[0] < 0 || n.Place[n.Target[edge]] == places[0] {
			sum += n.Weight[edge] / n.Support(int(node)) * chanceOf(n, n.Target[edge], places[1:]...)
		}
	}
	return sum
}

func naiveAccuracy(n *hon.Network, long []string) (mean Accuracy) {
	for _, word := range long {
		places := spelled(word).Visits[1:]
		history, future := slices.Clone(places[:len(places)-3]), places[len(places)-3:]
		for slices.Reverse(history); len(history) > 0; history = history[:len(history)-1] {
			if node, found := n.Find(history); found && n.Support(node) > 0 {
				for k := range mean {
					mean[k] += chanceOf(n, int32(node), future[:k+1]...) / float64(len(long))
				}
				break
			}
		}
	}
	return mean
}

func naiveReturns(n *hon.Network) []float64 {
	var two, three, total float64
	for node, rate := range must(mapeq.VisitRates(background, &n.Graph)) {
		if n.Support(node) > 0 {
			total += rate
			two += rate * chanceOf(n, int32(node), -1, n.Place[node])
			three += rate * chanceOf(n, int32(node), -1, -1, n.Place[node])
		}
	}
	return []float64{two / max(total, 1e-300), three / max(total, 1e-300)}
}

func TestMeasuresEqualASumOverEveryWalk(t *testing.T) {
	testkit.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(rapid.StringMatching("[a-d]{1,12}"), 1, 30).Draw(t, "words")
		var long, known []string
		for _, word := range words {
			if len(word) >= 5 {
				long, word = append(long, word), word[:len(word)-3]
			}
			known = append(known, word)
		}
		split := HoldOut(spelled(words...))
		if !slices.Equal(split.Training.Visits, spelled(known...).Visits) || split.Tested != int64(len(long)) {
			t.Fatalf("split into %+v", split)
		}
		support := rapid.IntRange(1, 3).Draw(t, "support")
		fixed := must(must(hon.Count(background, split.Training, 26, 1)).FixedSecondOrder(background, support))
		for _, network := range []*hon.Network{build(split.Training, rapid.IntRange(0, 4).Draw(t, "order"), support), fixed} {
			if got, want := must(split.Accuracy(background, network)), naiveAccuracy(network, long); !near(got[:], want[:]) {
				t.Errorf("accuracy %v, want %v", got, want)
			}
			if got, want := must(Describe(background, &network.Graph)).list()[1:], naiveReturns(network); !near(got, want) {
				t.Errorf("returns %v, want %v", got, want)
			}
		}
	})
}

func TestAWeightedPathCountsAsItsCopies(t *testing.T) {
	measure := func(paths string, options ingest.Options) []float64 {
		split := HoldOut(testkit.Read(t, paths, options).Trajectories)
		network := build(split.Training, 3, 2)
		accuracy := must(split.Accuracy(t.Context(), network))
		gain := must(split.Gain(t.Context(), network, build(split.Training, 1, 2)))
		return append(accuracy[:], float64(split.Tested), gain.Baseline, gain.Memory, gain.Error)
	}
	got := measure("a,b,a,b,a,b,a,b,7\nc,b,c,b,c,b,a,3\na,b,d,4\n", ingest.Options{Format: "paths", TrailingCount: "yes"})
	copies := strings.Repeat("a,b,a,b,a,b,a,b\n", 7) + strings.Repeat("c,b,c,b,c,b,a\n", 3) + strings.Repeat("a,b,d\n", 4)
	if want := measure(copies, ingest.Options{Format: "paths"}); !near(got, want) || slices.Contains(got, 0) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	split := HoldOut(spelled("abcabcabc"))
	network := build(split.Training, 2, 1)
	_, describing := Describe(ctx, &network.Graph)
	if _, testing := split.Accuracy(ctx, network); !errors.Is(describing, context.Canceled) || !errors.Is(testing, context.Canceled) {
		t.Errorf("got %v and %v", describing, testing)
	}
}
