package engine_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/engine/walk"
)

func sweepOf(t *testing.T, e *engine.Engine, data *ingest.Dataset, plan ...engine.NetworkParams) (points []engine.SweepPoint) {
	t.Helper()
	err := e.Sweep(t.Context(), data, plan, func(point engine.SweepPoint) error {
		points = append(points, point)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return points
}

func TestSweepPlan(t *testing.T) {
	whole, counted := new(ingest.Dataset), &ingest.Dataset{Trajectories: ingest.Trajectories{MaxOrder: 2}}
	for _, c := range []struct {
		data           *ingest.Dataset
		order, support int
		opt            engine.SweepOptions
		want           string
	}{
		{whole, 2, 7, engine.SweepOptions{}, "1/7 2/7 3/7 4/7 5/7 6/7 7/7 8/7 2/100 2/50 2/20 2/10 2/5 2/3 2/2 2/1"},
		{whole, 0, 60, engine.SweepOptions{LowestSupport: 60}, "1/60 2/60 3/60 4/60 5/60 6/60 7/60 8/60 0/60 0/100"},
		{&ingest.Dataset{Report: ingest.Report{Steps: 3e6}}, 1, 5, engine.SweepOptions{}, "1/5 2/5 3/5 4/5 5/5 6/5 7/5 8/5 1/500 1/200 1/100 1/50 1/20 1/10 1/3 1/2"},
		{counted, 5, 50, engine.SweepOptions{Joint: true, LowestSupport: 20}, "1/50 2/50 2/100 2/20 1/100 1/20"},
	} {
		var got []string
		for _, point := range engine.SweepPlan(c.data, engine.NetworkParams{MaxOrder: c.order, MinSupport: c.support}, c.opt) {
			got = append(got, fmt.Sprintf("%d/%d", point.MaxOrder, point.MinSupport))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("got %v, want %s", got, c.want)
		}
	}
}

func TestAPointIsWhatItsSettingsGive(t *testing.T) {
	data := services(t)
	for _, point := range sweepOf(t, engine.New(engine.Limits{}), data, engine.SweepPlan(data, usual, engine.SweepOptions{})...) {
		if point.Problem != "" {
			continue
		}
		evidence := evidenceOn(t, data, point.NetworkParams)
		if want := evidence.Networks[evidence.Chosen]; point.Nodes != want.Nodes || point.Edges != want.Edges || *point.Accuracy != *want.Accuracy {
			t.Errorf("got %+v, want %+v", point, want)
		}
	}
}

func TestASweepGoesOnPastSettingsThatGiveNoNetwork(t *testing.T) {
	points := sweepOf(t, engine.New(engine.Limits{MaxSources: 10}), services(t),
		usual, engine.NetworkParams{MaxOrder: 1, MinSupport: 1e6}, engine.NetworkParams{MaxOrder: 1, MinSupport: 5})
	if len(points) != 3 || points[0].Problem != "too-large" || points[0].NetworkParams != usual ||
		points[1].Problem != "no-edges" || points[2].Accuracy == nil {
		t.Errorf("got %+v", points)
	}
}

func TestCancellingEndsASweep(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	data, arrived := services(t), 0
	err := engine.New(engine.Limits{}).Sweep(ctx, data, engine.SweepPlan(data, usual, engine.SweepOptions{}), func(engine.SweepPoint) error {
		arrived++
		cancel()
		return nil
	})
	if arrived != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d points and %v", arrived, err)
	}
}

func TestSuggest(t *testing.T) {
	point := func(order, edges int, accuracy float64) engine.SweepPoint {
		return engine.SweepPoint{NetworkParams: engine.NetworkParams{MaxOrder: order}, Edges: edges, Accuracy: &walk.Accuracy{accuracy}}
	}
	// 0.494 is within one percentage point of the best, but not within 1% of it.
	points := []engine.SweepPoint{{Problem: "no-edges"}, point(2, 10, 0.494), point(0, 20, 0.496), point(3, 20, 0.496), point(5, 30, 0.5)}
	if got, found := engine.Suggest(points); !found || got.MaxOrder != 3 {
		t.Errorf("got %+v", got)
	}
	if got, found := engine.Suggest([]engine.SweepPoint{{Edges: 5}, point(1, 3, 0)}); found {
		t.Errorf("got %+v from points that foretell nothing", got)
	}
}
