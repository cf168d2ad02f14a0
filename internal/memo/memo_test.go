package memo

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
)

func kilobytes(n int) int64 { return int64(n) << 10 }

func value(n int) func(context.Context) (int, error) {
	return func(context.Context) (int, error) { return n, nil }
}

func TestOneComputationServesAllAndEndsWithTheLast(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cache, started, stopped := New(1<<20), 0, 0
		var leave []context.CancelFunc
		for range 3 {
			ctx, cancel := context.WithCancel(t.Context())
			leave = append(leave, cancel)
			go func() {
				_, _ = Get(ctx, cache, "key", kilobytes, func(ctx context.Context) (int, error) {
					started++
					<-ctx.Done()
					stopped++
					return 0, ctx.Err()
				})
			}()
		}
		synctest.Wait()
		for i, cancel := range leave {
			cancel()
			synctest.Wait()
			if started != 1 || stopped != i/2 {
				t.Errorf("after %d left: %d started and %d stopped", i+1, started, stopped)
			}
		}
		if got, err := Get(t.Context(), cache, "key", kilobytes, value(7)); got != 7 || err != nil {
			t.Errorf("after the cancellation: got %d, %v", got, err)
		}
	})
}

func TestTheLeastRecentlyUsedGoesFirst(t *testing.T) {
	cache := New(kilobytes(25))
	for _, key := range []string{"a", "b", "a", "c"} {
		_, _ = Get(t.Context(), cache, key, kilobytes, value(10))
	}
	if got, _ := Get(t.Context(), cache, "huge", kilobytes, value(99)); got != 99 {
		t.Errorf("a value too large to keep came back as %d", got)
	}
	if got := cache.Keys(); !slices.Equal(got, []any{"c", "a"}) {
		t.Errorf("kept %v, want c and a", got)
	}
	cache.Forget(func(key any) bool { return key == "c" })
	if got := cache.Keys(); !slices.Equal(got, []any{"a"}) {
		t.Errorf("kept %v, want a", got)
	}
}

func TestFailuresAreReportedAndNotKept(t *testing.T) {
	cache, failure := New(1<<20), errors.New("no")
	if _, err := Get(t.Context(), cache, 1, kilobytes, func(context.Context) (int, error) { return 0, failure }); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	_, err := Get(t.Context(), cache, 1, kilobytes, func(context.Context) (int, error) { panic("boom") })
	if err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("a panic came back as %v", err)
	}
	if keys := cache.Keys(); len(keys) > 0 {
		t.Errorf("kept %v", keys)
	}
}
