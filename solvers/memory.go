package solvers

import (
	"context"
	"errors"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"example.com/arclab/solvers/internal/offheap"
)

var errMemoryLimit = errors.New("near the memory limit")

const (
	memoryPollInterval = 20 * time.Millisecond
	// The rest of the limit is room for growth between polls and for winding down.
	memoryStopShare    = 0.7
	memoryCollectShare = 0.8
)

// watchMemory ends the run when the process's Go memory and the
// WebAssembly engine's near limit and a collection does not help.
func watchMemory(ctx context.Context, limit int64, stop context.CancelCauseFunc) {
	ticker := time.NewTicker(memoryPollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		if memoryInUse() < memoryCollectShare*float64(limit) {
			continue
		}
		debug.FreeOSMemory()
		if memoryInUse() > memoryStopShare*float64(limit) {
			stop(errMemoryLimit)
		}
	}
}

func memoryInUse() float64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return float64(samples[0].Value.Uint64()-samples[1].Value.Uint64()) + float64(offheap.InUse())
}
