package engine_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/ingest"
)

// Two liner services meet at Singapore. An ordinary network mixes them there; the
// higher-order network keeps them apart, and puts Singapore in both clusters.
func ExampleAnalyze() {
	calls := "east" + strings.Repeat(" Singapore Shanghai Tokyo", 30) + "\n" +
		"west" + strings.Repeat(" Singapore Colombo Dubai", 10) + "\n"

	ctx := context.Background()
	data, err := ingest.Read(ctx, ingest.Input{Files: []ingest.File{{Name: "calls.txt", Reader: strings.NewReader(calls)}}})
	if err != nil {
		log.Fatal(err)
	}
	params := engine.DefaultParams()
	params.MaxOrder = 2
	analysis, err := engine.Analyze(ctx, data, params)
	if err != nil {
		log.Fatal(err)
	}

	fmt.Println(analysis.HON.Labels(data.Places))
	for place, clusters := range analysis.Memberships(1) {
		fmt.Println(data.Places[place].Name, "is in", len(clusters))
	}
	// Output:
	// [Colombo| Dubai| Shanghai| Singapore| Singapore|Dubai Singapore|Tokyo Tokyo|]
	// Colombo is in 1
	// Dubai is in 1
	// Shanghai is in 1
	// Singapore is in 2
	// Tokyo is in 1
}
