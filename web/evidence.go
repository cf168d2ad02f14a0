package web

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/export"
	"github.com/honscope/honscope/engine/hon"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/param"
)

func (s *Server) evidence(c echo.Context) error {
	return s.answer(c, "evidence", func(ctx context.Context, data *ingest.Dataset, params engine.Params) (any, error) {
		return s.engine.Evidence(ctx, data, params.NetworkParams)
	})
}

// timedEvidence is a route of its own, since timing takes longer than all the rest.
func (s *Server) timedEvidence(c echo.Context) error {
	return s.answer(c, "timed evidence", func(ctx context.Context, data *ingest.Dataset, params engine.Params) (any, error) {
		return s.engine.TimedEvidence(ctx, data, params)
	})
}

func (s *Server) evidenceExport() exportFile {
	return exportFile{export.EvidenceName, "Accuracy, entropy rate and size, beside simpler networks", "text/csv; charset=utf-8",
		func(ctx context.Context, j *job) (func(io.Writer) error, error) {
			var evidence *engine.Evidence
			err := s.run(ctx, j, func(ctx context.Context, data *ingest.Dataset) (err error) {
				evidence, err = s.engine.TimedEvidence(ctx, data, j.params)
				return err
			})
			return func(w io.Writer) error { return export.Evidence(w, evidence) }, err
		}}
}

// timingAllowance is how long a share waits for timings. Those that its sender has seen are
// remembered and take no time; on large data the others are left out.
const timingAllowance = 500 * time.Millisecond

// evidenceToFreeze is nil where the evidence would outgrow the limits: the rest is still worth sharing.
func (s *Server) evidenceToFreeze(ctx context.Context, a *engine.Analysis) (*engine.Evidence, error) {
	evidence, err := s.engine.Evidence(ctx, a.Data, a.Params.NetworkParams)
	if errors.Is(err, hon.ErrTooLarge) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	hurried, cancel := context.WithTimeout(ctx, timingAllowance)
	defer cancel()
	timed, err := s.engine.TimedEvidence(hurried, a.Data, a.Params)
	if errors.Is(err, context.DeadlineExceeded) {
		return cmp.Or(timed, evidence), ctx.Err()
	}
	return timed, err
}

// sweepLine is one line of a sweep's answer: a plan, its points one by one, then done or error.
type sweepLine struct {
	Type       string                 `json:"type"`
	Plan       []engine.NetworkParams `json:"plan,omitempty"`
	Point      *engine.SweepPoint     `json:"point,omitempty"`
	Suggestion *engine.SweepPoint     `json:"suggestion,omitempty"`
	Error      string                 `json:"error,omitempty"`
}

// sweep streams lines of JSON, and stops when the client goes. The whole answer fits
// in a socket's buffer, so a slow reader does not hold the turn.
func (s *Server) sweep(c echo.Context) error {
	j, err := s.jobOf(c)
	if err != nil {
		return err
	}
	var options engine.SweepOptions
	if err := param.FromValues(&options, c.QueryParams()); err != nil {
		return err
	}
	if j.shared != nil {
		options.LowestSupport = j.shared.MinSupport
	}
	var points []engine.SweepPoint
	err = s.run(c.Request().Context(), j, func(ctx context.Context, data *ingest.Dataset) error {
		plan := engine.SweepPlan(data, j.params.NetworkParams, options)
		if err := sendLine(c, sweepLine{Type: "plan", Plan: plan}); err != nil {
			return err
		}
		return s.engine.Sweep(ctx, data, plan, func(point engine.SweepPoint) error {
			points = append(points, point)
			return sendLine(c, sweepLine{Type: "point", Point: &point})
		})
	})
	if err != nil {
		if !c.Response().Committed || c.Request().Context().Err() != nil {
			return err
		}
		return sendLine(c, sweepLine{Type: "error", Error: s.explain(err, "GET "+c.Path()).Message})
	}
	last := sweepLine{Type: "done"}
	if suggestion, found := engine.Suggest(points); found && options.Joint {
		last.Suggestion = &suggestion
	}
	return sendLine(c, last)
}

func sendLine(c echo.Context, line sweepLine) error {
	response := c.Response()
	if !response.Committed {
		response.Header().Set("Content-Type", "application/x-ndjson")
		response.Header().Set("X-Accel-Buffering", "no") // or nginx would hold the points back
	}
	if err := json.NewEncoder(response).Encode(line); err != nil {
		return err
	}
	return http.NewResponseController(response).Flush()
}
