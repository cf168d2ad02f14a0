package web

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/honscope/honscope/engine/synth"
)

// loadedSite holds the file that HONSCOPE_BENCH_FILE names, or else the simulated fleet.
func loadedSite(b *testing.B) (s *site, dataset string) {
	var text strings.Builder
	if path := os.Getenv("HONSCOPE_BENCH_FILE"); path != "" {
		text.Write(must(os.ReadFile(path)))
	} else if err := synth.Fleet(&text, synth.DefaultOptions()); err != nil {
		b.Fatal(err)
	}
	s = newSite(b)
	return s, decode[datasetInfo](s.send(asOwner, "POST "+datasetsAPI, form{"file:fleet": text.String()}).expect(201)).ID
}

// BenchmarkVisitors has 200 visitors open one share at the same moment, again and again,
// while the owner drags a slider. Any request that fails fails the benchmark.
func BenchmarkVisitors(b *testing.B) {
	s, dataset := loadedSite(b)
	share := s.share(dataset, `"params": {"min-support": 10}`)
	owner := s.connect(asOwner, datasetsAPI+"/"+dataset)
	browser := headers{"Accept-Encoding": "gzip"}
	var pages []time.Duration
	for b.Loop() {
		owner.post(fmt.Sprintf(`{"min-support": 10, "threshold": %v}`, 1+float64(owner.seq+1)/1000))
		took := make([]time.Duration, 200)
		var crowd sync.WaitGroup
		for visitor := range took {
			crowd.Go(func() {
				start := time.Now()
				page := s.get(browser, "/s/"+share)
				took[visitor] = time.Since(start)
				if result := s.get(browser, sharesAPI+"/"+share); page.status != 200 || result.status != 200 {
					b.Errorf("a visitor got %d and %d", page.status, result.status)
				}
			})
		}
		crowd.Wait()
		if got := owner.until(func(m received) bool { return m.Type == "ranks" || isEnd(m) }); got[len(got)-1].Type != "ranks" {
			b.Fatalf("the owner got %+v", got)
		}
		pages = append(pages, took...)
	}
	slices.Sort(pages)
	b.ReportMetric(pages[len(pages)*99/100].Seconds()*1000, "page-p99-ms")
}

// BenchmarkChanges never asks for the same parameters twice, and reports the heap after each quarter
// of its changes. It rises until the caches are full, and is level from there. Use -benchtime 1000x.
func BenchmarkChanges(b *testing.B) {
	s, dataset := loadedSite(b)
	owner := s.connect(asOwner, datasetsAPI+"/"+dataset)
	for change := range b.N {
		owner.summary(fmt.Sprintf(`{"min-support": %d, "threshold": %v}`, 10+change%20, 1+float64(change)/1e4))
		if quarter := 4 * (change + 1) / b.N; quarter > 4*change/b.N {
			runtime.GC()
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/1e6, fmt.Sprintf("heap-MB-at-%d%%", 25*quarter))
		}
	}
}
