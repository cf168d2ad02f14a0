package mapeq

import (
	"fmt"
	"testing"

	"github.com/honscope/honscope/engine/hon"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/testkit"
)

// realGraph builds the default network of a file under HONSCOPE_REAL_DATA.
func realGraph(tb testing.TB, name string) *hon.Graph {
	tb.Helper()
	data := testkit.ReadFile(tb, testkit.RealData(tb, name), ingest.Options{})
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	counts, err := hon.Count(tb.Context(), data.Trajectories, len(data.Places), 5)
	must(err)
	network, err := counts.Build(tb.Context(), hon.Options{MaxOrder: 5, MinSupport: 5, Threshold: 1})
	must(err)
	return &network.Graph
}

const lloyds = "lloyds-2009/trajectories.txt"

// The lengths are the best of ten trials of Infomap 2.15.1 with -d.
func TestOneTrialBeatsInfomapOnShipping(t *testing.T) {
	g := realGraph(t, lloyds)
	for _, tt := range []struct {
		plain   bool
		infomap float64
	}{{false, 4.38109}, {true, 4.87147}} {
		opt := Options{Plain: tt.plain, MarkovTime: 1, Seed: 1}
		tree := mustCluster(t, g, opt)
		if naive := newNaiveCode(g, opt, tree.path).length(); !near(tree.Codelength, naive) || naive > tt.infomap {
			t.Errorf("plain %v: length is %v, rescored %v, Infomap's %v", tt.plain, tree.Codelength, naive, tt.infomap)
		}
		if tops := tree.topModules(); tops < 12 || tops > 70 {
			t.Errorf("plain %v: %d top modules are not sea regions", tt.plain, tops)
		}
	}
}

func BenchmarkClusterShipping(b *testing.B) { benchmarkCluster(b, realGraph(b, lloyds)) }

func BenchmarkClusterPlanted(b *testing.B) { benchmarkCluster(b, planted(40, 60, 12, 3)) }

func benchmarkCluster(b *testing.B, g *hon.Graph) {
	for _, plain := range []bool{false, true} {
		b.Run(fmt.Sprintf("plain=%v", plain), func(b *testing.B) {
			var tree *Tree
			for b.Loop() {
				tree = mustCluster(b, g, Options{Plain: plain, Seed: 1})
			}
			b.ReportMetric(tree.Codelength, "bits")
		})
	}
}
