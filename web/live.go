package web

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"slices"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"
	"golang.org/x/time/rate"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/memo"
	"github.com/honscope/honscope/internal/wire"
)

type liveRequest struct {
	Seq    int64                      `json:"seq"`
	Params map[string]json.RawMessage `json:"params"`
	// Have lists the keys of the stages that the client holds already.
	Have []string `json:"have"`
}

// liveMessage is Message in static/src/data/wire.ts, but for a stage's payload.
type liveMessage struct {
	Seq     int64           `json:"seq"`
	Type    string          `json:"type"`
	Stage   string          `json:"stage,omitempty"`
	Key     string          `json:"key,omitempty"`
	Summary *engine.Summary `json:"summary,omitempty"`
	Error   string          `json:"error,omitempty"`
	Suggest map[string]int  `json:"suggest,omitempty"`
}

// live pushes results as the parameters change. A plain GET only says whether a websocket would be let in.
func (s *Server) live(c echo.Context) error {
	dataset, share := c.Param("dataset"), c.Param("share")
	first, err := s.findJob(c.Request().Context(), dataset, share)
	if err != nil {
		return err
	}
	if !websocket.IsWebSocketUpgrade(c.Request()) {
		return c.JSON(http.StatusOK, map[string]bool{"live": true})
	}
	slots := s.laneOf(first).sockets
	if !tryTake(slots) {
		return errBusy
	}
	defer func() { <-slots }()

	channel := &liveChannel{server: s, dataset: dataset, share: share, reads: unlimited, answers: unlimited}
	if first.shared != nil {
		from, err := s.clients.of(c)
		if err != nil {
			return err
		}
		channel.reads, channel.answers = rate.NewLimiter(100, 200), from.messages
	}
	// On one computer, packing a message takes longer than sending it.
	compress := !s.access.linksAreLocal(c.Request())
	return s.sockets.serve(c, dataset+share, compress, func(ctx context.Context, conn *socket) {
		// This keeps the reading going while a dragged slider cancels one request after another.
		go func() { _, _ = s.load(ctx, first) }()
		channel.conn = conn
		channel.listen(ctx)
	})
}

// liveChannel is what the requests of one connection have in common.
type liveChannel struct {
	server         *Server
	conn           *socket
	dataset, share string
	// reads paces this connection's messages, and answers the replies to all connections of its client.
	reads, answers *rate.Limiter
}

var unlimited = rate.NewLimiter(rate.Inf, 0)

// listen answers each request until the next arrives: the newest parameters win.
func (l *liveChannel) listen(ctx context.Context) {
	supersede := func() {}
	for l.reads.Wait(ctx) == nil {
		text, err := l.conn.receive()
		if err != nil {
			break
		}
		supersede()
		request, cancel := context.WithCancel(ctx)
		supersede = cancel
		r := &reply{liveChannel: l, ctx: request}
		go func() {
			if err := safely(func() error { return r.answer(text) }); err != nil && request.Err() == nil {
				failure := l.server.explain(err, "live")
				r.send(liveMessage{Type: "error", Error: failure.Message, Suggest: failure.Suggest}, nil)
			}
		}()
	}
	supersede()
}

// reply is the answer to one live request.
type reply struct {
	liveRequest
	*liveChannel
	ctx context.Context // ends when the request is superseded
	job *job
}

var stages = []engine.Stage{engine.StageNetwork, engine.StageRanks, engine.StageClusters}

func (r *reply) answer(text []byte) (err error) {
	if json.Unmarshal(text, &r.liveRequest) != nil {
		return refuse(http.StatusBadRequest, `a message must be JSON such as {"seq": 1, "params": {"min-support": 10}}`)
	}
	if err := r.answers.Wait(r.ctx); err != nil {
		return err
	}
	// It is looked up every time, as another tab or process may have changed or deleted it.
	if r.job, err = r.server.findJob(r.ctx, r.dataset, r.share); err != nil {
		return err
	}
	if err := r.job.setParams(r.Params); err != nil {
		return err
	}
	r.job.progress = func(stage string) { r.send(liveMessage{Type: "progress", Stage: stage}, nil) }
	if r.replay() {
		return nil
	}
	return r.server.run(r.ctx, r.job, r.compute)
}

// replay answers from memory if all that is needed is there, which takes no turn.
func (r *reply) replay() bool {
	summary, ok := memo.Peek[*engine.Summary](r.server.answers, r.summaryKey())
	payloads := make([][]byte, len(stages))
	for i, stage := range stages {
		if key := r.key(stage); ok && !r.has(key) {
			payloads[i], ok = memo.Peek[[]byte](r.server.answers, key)
		}
	}
	if !ok {
		return false
	}
	r.job.report(string(engine.StageNetwork))
	for i, stage := range stages {
		r.send(liveMessage{Type: string(stage), Key: digest(r.key(stage))}, payloads[i])
	}
	r.send(liveMessage{Type: "done", Summary: summary}, nil)
	return true
}

func (r *reply) compute(ctx context.Context, data *ingest.Dataset) error {
	r.job.report(string(engine.StageNetwork))
	var failed error
	a, err := r.server.engine.Analyze(ctx, data, r.job.params, func(stage engine.Stage, soFar *engine.Analysis) {
		if failed == nil {
			failed = r.sendStage(ctx, stage, soFar)
		}
	})
	if err = cmp.Or(err, failed); err != nil {
		return err
	}
	summary := new(a.Summary())
	memo.Put(r.server.answers, r.summaryKey(), func(s *engine.Summary) int64 { return int64(8 * len(s.NodesByOrder)) }, summary)
	r.send(liveMessage{Type: "done", Summary: summary}, nil)
	return nil
}

func (r *reply) sendStage(ctx context.Context, stage engine.Stage, a *engine.Analysis) (err error) {
	key := r.key(stage)
	message := liveMessage{Type: string(stage), Key: digest(key)}
	var payload []byte
	switch {
	case a.Provisional && (r.has(key) || r.conn.isBackedUp()):
		return nil
	case a.Provisional:
		message.Key = digest(key, a.Clusters.Codelength)
		payload, err = encodeStage(stage, a)
	case !r.has(key):
		payload, err = memo.Get(ctx, r.server.answers, key, func(text []byte) int64 { return int64(cap(text)) },
			func(context.Context) ([]byte, error) { return encodeStage(stage, a) })
	}
	if err != nil {
		return err
	}
	r.send(message, payload)
	if next := slices.Index(stages, stage) + 1; next < len(stages) {
		r.job.report(string(stages[next]))
	}
	return nil
}

func encodeStage(stage engine.Stage, a *engine.Analysis) ([]byte, error) {
	switch stage {
	case engine.StageNetwork:
		return json.Marshal(wire.NewNetwork(a))
	case engine.StageRanks:
		return json.Marshal(wire.NewRanks(a))
	}
	return json.Marshal(wire.NewClusters(a))
}

// key names a stage's result by the parameters that it depends on.
func (r *reply) key(stage engine.Stage) answerKey {
	all := r.job.params
	relevant := engine.Params{NetworkParams: all.NetworkParams}
	switch stage {
	case engine.StageRanks:
		relevant.Damping = all.Damping
	case engine.StageClusters:
		relevant = all
		relevant.Damping = 0
	}
	return answerKey{r.job.source.Version, string(stage), relevant}
}

func (r *reply) summaryKey() answerKey {
	return answerKey{r.job.source.Version, "summary", r.job.params}
}

func (r *reply) has(key answerKey) bool { return slices.Contains(r.Have, digest(key)) }

func (r *reply) send(message liveMessage, payload []byte) {
	message.Seq = r.Seq
	r.conn.send(r.ctx, message, message.Type, payload)
}
