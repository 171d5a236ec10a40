package search

import (
	"context"
	"time"

	"example.com/arclab/problem"
	"example.com/arclab/solvers"
)

const (
	defaultIterationsPerLink = 2000
	mostDefaultIterations    = 1_000_000
	// guessedRate stands for the iterations a second until some have been timed.
	guessedRate = 20_000
)

// budget counts iterations. With a limit on them, no decision looks at the clock.
type budget struct {
	ctx context.Context
	// limit is zero where the search runs to the deadline.
	limit, used       int
	started, deadline time.Time
}

func newBudget(ctx context.Context, iterations, links int) *budget {
	deadline, timed := ctx.Deadline()
	if iterations == 0 && !timed {
		iterations = min(defaultIterationsPerLink*links, mostDefaultIterations)
	}
	return &budget{ctx: ctx, limit: iterations, deadline: deadline}
}

// spend counts one iteration.
func (b *budget) spend() {
	if b.used == 0 {
		b.started = time.Now()
	}
	b.used++
}

func (b *budget) over() bool {
	return b.limit > 0 && b.used >= b.limit || b.ctx.Err() != nil
}

// left returns the iterations that remain, estimated from the pace so far if the clock decides.
func (b *budget) left() int {
	if b.limit > 0 {
		return b.limit - b.used
	}
	rate := float64(guessedRate)
	if b.used > 0 {
		rate = float64(b.used) / max(time.Since(b.started), time.Microsecond).Seconds()
	}
	return max(1, int(rate*time.Until(b.deadline).Seconds()))
}

func (b *budget) total() int { return b.used + b.left() }

// within reports whether less than the given share of the budget is used.
func (b *budget) within(share float64) bool {
	return !b.over() && float64(b.used) < share*float64(b.total())
}

func (b *budget) stop() problem.Stop {
	if b.limit > 0 && b.used >= b.limit || b.ctx.Err() == nil {
		return problem.StopBudget
	}
	return solvers.StopReason(b.ctx)
}
