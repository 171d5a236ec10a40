package search

import (
	"context"
	"time"

	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/internal/share"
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
	if b.limit > 0 {
		return b.used >= b.limit || b.ctx.Err() != nil
	}
	return b.ctx.Err() != nil || !time.Now().Before(b.deadline)
}

// stage returns a context for a step that counts no iterations. Where the clock decides, it ends after that part of the time left.
func (b *budget) stage(part float64) (context.Context, context.CancelFunc) {
	if b.limit > 0 {
		return context.WithCancel(b.ctx)
	}
	return share.OfTime(b.ctx, part)
}

// part returns the budget of a region that has so many of the tasks that are left.
func (b *budget) part(tasks, tasksLeft int) *budget {
	if b.limit > 0 {
		return &budget{ctx: b.ctx, limit: max(1, int(float64(b.left())*float64(tasks)/float64(tasksLeft)))}
	}
	// Each region leaves a little over, in case a later one is slow to set up.
	span := 0.9 * float64(time.Until(b.deadline)) * float64(tasks) / float64(tasksLeft)
	return &budget{ctx: b.ctx, deadline: time.Now().Add(time.Duration(span))}
}

// absorb counts what a part has used.
func (b *budget) absorb(part *budget) { b.used += part.used }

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

// within reports whether less than the given part of the budget is used.
func (b *budget) within(part float64) bool {
	return !b.over() && float64(b.used) < part*float64(b.total())
}

func (b *budget) stop() problem.Stop {
	switch {
	case b.limit > 0 && (b.used >= b.limit || b.ctx.Err() == nil):
		return problem.StopBudget
	case b.ctx.Err() == nil:
		return problem.StopTimeLimit
	default:
		return solvers.StopReason(b.ctx)
	}
}
