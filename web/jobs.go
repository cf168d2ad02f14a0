package web

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"

	"github.com/klauspost/compress/gzip"
	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/memo"
	"github.com/honscope/honscope/internal/param"
	"github.com/honscope/honscope/web/store"
)

// job is a request to compute something: of which data, with which parameters, and for whom.
// A handler gets one from jobOf, and then hands its work to run, or leaves both to answer.
type job struct {
	dataset string
	source  store.Source
	params  engine.Params
	// shared holds the share's frozen parameters where a visitor asks, and is nil for the owner.
	shared *engine.Params
	// progress, if set, is told what the job is held up by.
	progress func(stage string)
}

// jobOf resolves a request under a data set's or a share's API, with the parameters in its query.
func (s *Server) jobOf(c echo.Context) (*job, error) {
	j, err := s.findJob(c.Request().Context(), c.Param("dataset"), c.Param("share"))
	if err != nil {
		return nil, err
	}
	if j.shared != nil {
		if err := s.clients.mayCompute(c); err != nil {
			return nil, err
		}
	}
	if err := param.FromValues(&j.params, c.QueryParams()); err != nil {
		return nil, err
	}
	return j, j.allows(j.params)
}

// findJob starts a job from the frozen parameters of a share, if one is named, or else from the defaults.
func (s *Server) findJob(ctx context.Context, dataset, share string) (*job, error) {
	if share == "" {
		d, err := s.readableDataset(ctx, dataset)
		if err != nil {
			return nil, err
		}
		return &job{dataset: d.ID, source: d.Source, params: engine.DefaultParams()}, nil
	}
	found, front, err := s.findShare(ctx, share)
	if err != nil {
		return nil, err
	}
	if !found.Live {
		return nil, refuse(http.StatusForbidden, "this share's parameters are fixed")
	}
	return &job{dataset: found.Dataset, source: found.Source, params: front.Params, shared: &front.Params}, nil
}

func (j *job) setParams(object map[string]json.RawMessage) error {
	if err := param.FromJSON(&j.params, object); err != nil {
		return err
	}
	return j.allows(j.params)
}

// visitorBounds gives the lowest support, and the highest damping and trials, that a share's visitors may ask for.
func visitorBounds(shared engine.Params) (minSupport int, damping float64, trials int) {
	return shared.MinSupport, max(shared.Damping, 0.99), max(shared.Trials, 10)
}

// allows refuses parameters that would show a visitor rarer routes than were shared, or cost too much.
func (j *job) allows(p engine.Params) error {
	if j.shared == nil {
		return nil
	}
	switch minSupport, damping, trials := visitorBounds(*j.shared); {
	case p.MinSupport < minSupport:
		r := refuse(http.StatusForbidden, "min-support cannot go below %d in this share", minSupport)
		r.Suggest = map[string]int{"min-support": minSupport}
		return r
	case p.Damping > damping:
		return refuse(http.StatusForbidden, "damping cannot go above %v in this share", damping)
	case p.Trials > trials:
		return refuse(http.StatusForbidden, "trials cannot go above %d in this share", trials)
	}
	return nil
}

// visitorSpecs narrows the controls to what allows lets through.
func visitorSpecs(shared engine.Params) []param.Spec {
	minSupport, damping, trials := visitorBounds(shared)
	specs := param.Specs[engine.Params]()
	for i := range specs {
		switch spec := &specs[i]; spec.Name {
		case "min-support":
			spec.Min = new(float64(minSupport))
			higher := slices.DeleteFunc(spec.Stops, func(stop float64) bool { return stop <= *spec.Min })
			spec.Stops = slices.Insert(higher, 0, *spec.Min)
		case "damping":
			spec.Max = &damping
		case "trials":
			spec.Max = new(float64(trials))
		}
	}
	return specs
}

func (s *Server) laneOf(j *job) *lane {
	if j.shared != nil {
		return s.visitors
	}
	return s.owners
}

func (j *job) report(stage string) {
	if j.progress != nil {
		j.progress(stage)
	}
}

// run reads the job's data, waits for a turn, and does the work. A slow client must not hold a turn,
// so work should leave the sending of anything large until afterwards.
func (s *Server) run(ctx context.Context, j *job, work func(context.Context, *ingest.Dataset) error) error {
	data, ok := memo.Peek[*ingest.Dataset](s.data, j.source.Version)
	if !ok {
		j.report("reading")
		var err error
		if data, err = s.load(ctx, j); err != nil {
			return j.discreet(err)
		}
	}
	defer s.forgetIfDropped(j.source.Version, data)
	return j.discreet(s.laneOf(j).turn(ctx, func() { j.report("waiting") }, func(ctx context.Context) error {
		return work(ctx, data)
	}))
}

// discreet keeps from a visitor the errors that quote the file, or count what was not shared.
func (j *job) discreet(err error) error {
	switch {
	case j.shared == nil:
	case is[*ingest.Error](err), errors.Is(err, store.ErrNotFound):
		return refuse(http.StatusConflict, "the data behind this share can no longer be read, so only its own parameters work")
	case is[*engine.NoEdgesError](err):
		r := refuse(http.StatusUnprocessableEntity, "nothing reaches min-support %d", j.params.MinSupport)
		r.Suggest = map[string]int{"min-support": j.shared.MinSupport}
		return r
	}
	return err
}

func (s *Server) analyze(ctx context.Context, j *job) (a *engine.Analysis, err error) {
	err = s.run(ctx, j, func(ctx context.Context, data *ingest.Dataset) error {
		a, err = s.engine.Analyze(ctx, data, j.params, nil)
		return err
	})
	return a, err
}

// answerKey names something that is ready to send. Its params hold only what that depends on.
type answerKey struct {
	version, kind string
	params        engine.Params
}

// answer serves JSON that depends on nothing but the route's kind, the data and the parameters.
// Identical requests take one turn between them, and later ones none.
func (s *Server) answer(c echo.Context, kind string, compute func(context.Context, *ingest.Dataset, engine.Params) (any, error)) error {
	j, err := s.jobOf(c)
	if err != nil {
		return err
	}
	// The owner must not join a request that waits in the visitors' lane.
	if j.shared != nil {
		kind += " for visitors"
	}
	key := answerKey{j.source.Version, kind, j.params}
	body, err := memo.Get(c.Request().Context(), s.answers, key, packed.bytes, func(ctx context.Context) (body packed, err error) {
		err = s.run(ctx, j, func(ctx context.Context, data *ingest.Dataset) error {
			result, err := compute(ctx, data, j.params)
			if err == nil {
				body, err = packJSON(gzip.BestSpeed, result)
			}
			return err
		})
		return body, err
	})
	if err != nil {
		return err
	}
	return body.send(c, echo.MIMEApplicationJSON)
}
