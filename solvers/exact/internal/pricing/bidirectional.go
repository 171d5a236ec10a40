package pricing

import (
	"cmp"
	"context"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// halfSlots is how many time slots the first half of a labelling settles. They reach just beyond half the limit.
const halfSlots = tuning.TimeSlots / 2

// bidirectional labels a subproblem from both ends of its routes (Righini and Salani 2006).
type bidirectional struct {
	*subproblem
	labellings [directions]labelling
	// settled holds what each labelling had settled at the end of its last step.
	settled [directions]completions
}

// labelsOf returns the settled labels of a direction.
func (b *bidirectional) labelsOf(d direction) *completions {
	if b.symmetric {
		return &b.settled[forward]
	}
	return &b.settled[d]
}

// firstHalves labels up to half the duration limit. If relaxed is set, it must have finished a relaxation of
// the same subproblem, and drops the labels that it cannot complete.
func (b *bidirectional) firstHalves(ctx context.Context, p *subproblem, options labellingOptions, relaxed *bidirectional) error {
	b.subproblem = p
	for _, d := range p.labelled() {
		var ends *completions
		if relaxed != nil {
			ends = relaxed.labelsOf(d.opposite())
		}
		b.labellings[d].begin(p, d, options)
		if err := b.labellings[d].settle(ctx, halfSlots, ends); err != nil {
			return err
		}
		b.settled[d].take(&b.labellings[d])
	}
	return nil
}

// secondHalves labels on to the duration limit, but only what the opposite direction completes below the threshold.
func (b *bidirectional) secondHalves(ctx context.Context) error {
	for _, d := range b.labelled() {
		if err := b.labellings[d].settle(ctx, tuning.TimeSlots, b.labelsOf(d.opposite())); err != nil {
			return err
		}
		b.settled[d].take(&b.labellings[d])
	}
	return nil
}

// collectWork returns the effort since the last call.
func (b *bidirectional) collectWork() int {
	work := 0
	for d := range b.labellings {
		work, b.labellings[d].work = work+b.labellings[d].work, 0
	}
	return work
}

// joined is a route as a forward and a backward label at one node.
type joined struct{ head, tail *label }

// joinHalves finds the best end of each forward label that has just passed the half-way point, and of each that is back
// at the depot before it. Of the routes below the threshold it returns the best, at most limit, in a heap keyed
// by the negated reduced cost.
func (b *bidirectional) joinHalves(ctx context.Context, limit int) (*graph.Heap[joined], error) {
	l, tails, worstFirst := &b.labellings[forward], b.labelsOf(backward), &graph.Heap[joined]{}
	threshold := l.threshold
	try := func(head *label) {
		if !tails.mayComplete(head, threshold) {
			return
		}
		if tail, reducedCost := tails.join(head, threshold, false, &l.work); tail != nil {
			worstFirst.Push(-reducedCost, joined{head, tail})
			if worstFirst.Len() > limit {
				worstFirst.Pop()
			}
			if worstFirst.Len() == limit {
				threshold = -worstFirst.Least()
			}
		}
	}
	for _, entry := range l.buckets[b.depotNode()].entries {
		try(&l.labels[entry.index])
	}
	for _, heads := range l.pending[halfSlots:] {
		for i := range heads {
			if l.work > l.maxWork || i%tuning.LabelsPerPoll == tuning.LabelsPerPoll-1 && ctx.Err() != nil {
				return nil, cmp.Or(ctx.Err(), ErrTooLarge)
			}
			try(&heads[i])
		}
	}
	return worstFirst, nil
}

// hasRoute reports whether the halves join to a route below the threshold. It is false with an error.
func (b *bidirectional) hasRoute(ctx context.Context) (bool, error) {
	best, err := b.joinHalves(ctx, 1)
	return err == nil && best.Len() > 0, err
}

// moves returns the moves of a route that joinHalves has found.
func (b *bidirectional) moves(j joined) []route.Move {
	moves := b.labellings[forward].appendMoves(make([]route.Move, 0, tuning.UsualMoves), j.head)
	slices.Reverse(moves)
	half := len(moves)
	moves = b.labelsOf(backward).appendMoves(moves, j.tail)
	b.turnHomewards(moves[half:])
	return moves
}
