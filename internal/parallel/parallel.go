// Package parallel spreads independent pieces of work over the cores.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Each does the pieces 0 to n-1, stopping at the first error or when ctx ends.
// It calls newWorker once for each core in use, so that a worker can own scratch space.
func Each(ctx context.Context, n int, newWorker func() func(piece int) error) error {
	group, running := errgroup.WithContext(ctx)
	var next atomic.Int64
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() (err error) {
			// No caller's recovery reaches this goroutine, and a bug must not end a server.
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("internal error: %v", cause)
				}
			}()
			work := newWorker()
			for piece := int(next.Add(1)) - 1; piece < n && running.Err() == nil; piece = int(next.Add(1)) - 1 {
				if err := work(piece); err != nil {
					return err
				}
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// Do is Each for work that needs no scratch space.
func Do(ctx context.Context, n int, work func(piece int) error) error {
	return Each(ctx, n, func() func(int) error { return work })
}
