package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/hon"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/testkit"
)

// services simulates liners on loops within overlapping regions.
func services(t *testing.T) *ingest.Dataset {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for ship := range 300 {
		region, length := random.IntN(8), 2+random.IntN(4)
		loop := random.Perm(10)[:length]
		fmt.Fprintf(&text, "s%d", ship)
		for call := range 40 {
			fmt.Fprintf(&text, " p%d", 8*region+loop[call%length])
		}
		text.WriteByte('\n')
	}
	return testkit.Read(t, text.String(), ingest.Options{Format: "lines"})
}

func analyzeWith(t *testing.T, e *engine.Engine, data *ingest.Dataset, change func(*engine.Params)) *engine.Analysis {
	t.Helper()
	params := engine.DefaultParams()
	change(&params)
	analysis, err := e.Analyze(t.Context(), data, params, nil)
	if err != nil {
		t.Fatal(err)
	}
	return analysis
}

func unchanged(*engine.Params) {}

func TestOnlyAffectedStagesAreComputedAgain(t *testing.T) {
	e, data := engine.New(engine.Limits{}), services(t)
	before := analyzeWith(t, e, data, unchanged)
	for name, c := range map[string]struct {
		change func(*engine.Params)
		kept   [4]bool // the network, the first-order network, ranks, clusters
	}{
		"nothing":     {unchanged, [4]bool{true, true, true, true}},
		"damping":     {func(p *engine.Params) { p.Damping = 0.5 }, [4]bool{true, true, false, true}},
		"markov-time": {func(p *engine.Params) { p.MarkovTime = 2 }, [4]bool{true, true, true, false}},
		"max-order":   {func(p *engine.Params) { p.MaxOrder = 2 }, [4]bool{false, true, false, false}},
		"min-support": {func(p *engine.Params) { p.MinSupport = 9 }, [4]bool{}},
	} {
		after := analyzeWith(t, e, data, c.change)
		kept := [4]bool{after.HON == before.HON, after.FirstOrder == before.FirstOrder, after.Ranks == before.Ranks, after.Clusters == before.Clusters}
		if kept != c.kept {
			t.Errorf("a change of %s kept %v, want %v", name, kept, c.kept)
		}
	}
	if e.Forget(data); analyzeWith(t, e, data, unchanged).HON == before.HON {
		t.Error("a forgotten network came back")
	}
}

func TestResultsDependNeitherOnCoresNorOnEarlierRequests(t *testing.T) {
	used, data := engine.New(engine.Limits{}), services(t)
	analyzeWith(t, used, data, func(p *engine.Params) { p.MinSupport, p.MaxOrder, p.Threshold = 1, 0, 0.2 })
	got := analyzeWith(t, used, data, unchanged)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if want := analyzeWith(t, engine.New(engine.Limits{}), data, unchanged); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got.Summary(), want.Summary())
	}
}

func TestStagesArriveInOrder(t *testing.T) {
	var stages []engine.Stage
	_, err := engine.New(engine.Limits{}).Analyze(t.Context(), services(t), engine.DefaultParams(), func(stage engine.Stage, a *engine.Analysis) {
		if !a.Provisional {
			stages = append(stages, stage)
		}
	})
	if want := []engine.Stage{engine.StageNetwork, engine.StageRanks, engine.StageClusters}; err != nil || !slices.Equal(stages, want) {
		t.Errorf("got %v and %v, want %v", stages, err, want)
	}
}

func TestCancellingStopsAtTheNextStage(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	_, err := engine.New(engine.Limits{}).Analyze(ctx, services(t), engine.DefaultParams(), func(engine.Stage, *engine.Analysis) {
		calls++
		cancel()
	})
	if !errors.Is(err, context.Canceled) || calls != 1 {
		t.Errorf("got %v after %d stages", err, calls)
	}
}

func TestSharesSumToOneAtEveryLevel(t *testing.T) {
	a := analyzeWith(t, engine.New(engine.Limits{}), services(t), unchanged)
	if summary := a.Summary(); summary.Levels < 2 || summary.OverlappingPlaces == 0 {
		t.Fatalf("the data is too simple to tell: %+v", summary)
	}
	for level := 1; level <= a.Levels(); level++ {
		var flow float64
		for place, parts := range a.Memberships(level) {
			var share float64
			for _, part := range parts {
				share, flow = share+part.Share, flow+part.Flow
			}
			if math.Abs(share-1) > 1e-12 {
				t.Errorf("level %d: the shares of place %d sum to %v", level, place, share)
			}
		}
		if math.Abs(flow-1) > 1e-9 {
			t.Errorf("level %d: the flow sums to %v", level, flow)
		}
	}
}

func TestTooLargeANetworkIsBuiltButNotAnalysed(t *testing.T) {
	e, data, params := engine.New(engine.Limits{MaxNodes: 100}), services(t), engine.DefaultParams()
	if _, err := e.Network(t.Context(), data, params.NetworkParams); err != nil {
		t.Errorf("building: %v", err)
	}
	if _, err := e.Analyze(t.Context(), data, params, nil); !errors.Is(err, hon.ErrTooLarge) || !strings.Contains(err.Error(), "max-nodes") {
		t.Errorf("analysing: got %v", err)
	}
}

func TestTooLittleDataGetsAdvice(t *testing.T) {
	data := testkit.Read(t, "a,b\na,b\na,b\nb,c\n", ingest.Options{Format: "paths"})
	_, err := engine.Analyze(t.Context(), data, engine.DefaultParams())
	advice, ok := errors.AsType[*engine.NoEdgesError](err)
	if !ok || advice.Commonest != 3 || !strings.Contains(err.Error(), "lower min-support to 3") {
		t.Errorf("got %v", err)
	}
}
