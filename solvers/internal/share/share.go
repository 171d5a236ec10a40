// Package share lets one stage of a solver use a part of the time limit.
package share

import (
	"context"
	"time"
)

// OfTime returns a context that ends after a share of the time that ctx has left, or with ctx if that has no deadline.
func OfTime(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	deadline, timed := ctx.Deadline()
	if !timed {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
}
