package web

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/wire"
	"github.com/honscope/honscope/views"
)

// frozenFormat numbers the stored form of a share. Every later release must read every
// earlier form, so a field of frozen or cover may be added, but never renamed or redefined.
const frozenFormat = 1

// frozen is all that a share or a report holds of an analysis, and so all that a visitor gets.
// Nothing of the reading report belongs here but its two nouns.
type frozen struct {
	cover
	wire.Analysis
	Evidence *engine.Evidence `json:"evidence,omitempty"`
	View     json.RawMessage  `json:"view,omitempty"`
}

// cover is the part that a share's page is made from.
type cover struct {
	Format       int           `json:"format"`
	Params       engine.Params `json:"params"`
	Words        words         `json:"words"`
	Simulated    bool          `json:"simulated"`
	CountedOrder int           `json:"counted_order,omitempty"`
	// Subject stands in for a title that nobody has given, since a file's name is private.
	Subject  string   `json:"subject"`
	Findings []string `json:"findings"`
}

// words are the data's own nouns, in the singular.
type words struct {
	Mover string `json:"mover"`
	Place string `json:"place"`
}

func wordsOf(report *ingest.Report) words {
	return words{cmp.Or(report.Mover, "mover"), cmp.Or(report.Place, "place")}
}

// freeze is the one place where a frozen document is put together.
func freeze(a *engine.Analysis, evidence *engine.Evidence) *frozen {
	f := &frozen{Analysis: *wire.NewAnalysis(a), Evidence: evidence}
	f.Detail = wire.NewDetail(a)
	nouns := wordsOf(&a.Data.Report)
	f.cover = cover{
		Format:       frozenFormat,
		Params:       a.Params,
		Words:        nouns,
		Simulated:    a.Data.Report.Simulated,
		CountedOrder: a.Data.Trajectories.MaxOrder,
		Subject:      "A higher-order network of " + counted(f.Summary.Places, nouns.Place),
		Findings:     findings(&f.Analysis, nouns.Place),
	}
	return f
}

// freezeJob analyses and freezes for a share or a downloaded report.
func (s *Server) freezeJob(ctx context.Context, j *job) (f *frozen, err error) {
	d, err := s.store.Dataset(ctx, j.dataset)
	if err != nil {
		return nil, err
	}
	err = s.run(ctx, j, func(ctx context.Context, data *ingest.Dataset) error {
		a, err := s.engine.Analyze(ctx, data, j.params, nil)
		if err != nil {
			return err
		}
		evidence, err := s.evidenceToFreeze(ctx, a)
		if err != nil {
			return err
		}
		f = freeze(a, evidence)
		f.Simulated, f.Subject = d.Simulated, cmp.Or(d.Name, f.Subject)
		return nil
	})
	return f, err
}

// present gives what a page of a frozen analysis starts from, and what it says meanwhile.
func (c *cover) present(mode, title, note string) (*boot, views.Cover) {
	title = cmp.Or(title, c.Subject)
	b := &boot{
		Mode: mode, Title: title, Note: note, Simulated: c.Simulated, Words: c.Words, CountedOrder: c.CountedOrder,
		Specs: visitorSpecs(c.Params), Params: c.Params, Assets: map[string]string{},
	}
	return b, views.Cover{Title: title, Note: note, Simulated: c.Simulated, Findings: c.Findings}
}
