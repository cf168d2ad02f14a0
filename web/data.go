package web

import (
	"context"

	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/memo"
	"github.com/honscope/honscope/web/store"
)

// dataBudget bounds the data sets that are kept in memory; others are read from the store again.
const dataBudget = 512 << 20

// dataBytes never gives more than the budget, or a huge data set would be read anew for every request.
func dataBytes(data *ingest.Dataset) int64 {
	t := &data.Trajectories
	const perPlace = 200
	return min(int64(4*cap(t.Visits)+8*cap(t.Weights)+4*cap(t.Parents)+perPlace*len(data.Places)), dataBudget*3/4)
}

// load returns a job's data, which is read once however many ask for it.
func (s *Server) load(ctx context.Context, j *job) (*ingest.Dataset, error) {
	return memo.Get(ctx, s.data, j.source.Version, dataBytes, func(ctx context.Context) (*ingest.Dataset, error) {
		return s.read(ctx, j.dataset, j.source, nil)
	})
}

func (s *Server) read(ctx context.Context, dataset string, source store.Source, progress func(int64)) (*ingest.Dataset, error) {
	open := func(file store.File) ingest.File {
		return ingest.File{Name: file.Name, Reader: s.store.Reader(ctx, dataset, file)}
	}
	in := ingest.Input{Options: source.Options, Limits: s.config.Reading, Progress: progress}
	for _, file := range source.Files {
		in.Files = append(in.Files, open(file))
	}
	if source.Places != nil {
		in.Places = new(open(*source.Places))
	}
	return ingest.Read(ctx, in)
}

// forgetIfDropped clears up after a job whose data left the cache while it ran: the engine's
// results would otherwise keep that data alive, outside every budget.
func (s *Server) forgetIfDropped(version string, data *ingest.Dataset) {
	if held, _ := memo.Peek[*ingest.Dataset](s.data, version); held != data {
		s.engine.Forget(data)
	}
}

// forget frees all that was read or computed from one version of a data set.
func (s *Server) forget(version string) {
	s.data.Forget(func(key any) bool { return key == version })
	s.answers.Forget(func(key any) bool {
		answer, ok := key.(answerKey)
		return ok && answer.version == version
	})
}
