package pricing

import (
	"context"
	"errors"
	"math/bits"

	"example.com/arclab/internal/graph"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// ErrTooLarge says that labelling or enumeration passed its limit on work or on labels.
var ErrTooLarge = errors.New("too many labels")

// label is a partial route from the depot to node.
type label struct {
	reducedCost, time float64
	// memory is the ng-memory, the tasks that may not be served next.
	memory uint64
	states cutStates
	passes passes
	// parent is the label that was extended to this one, by move. It is -1 at the start.
	parent, node int32
	move         route.Move
}

// labelling is the label-setting algorithm in one direction. It settles labels in order of time.
type labelling struct {
	*subproblem
	labellingOptions
	direction direction
	// labels holds the settled labels, and buckets indexes them by node.
	labels  []label
	buckets []bucket
	// pending holds the labels still to be settled, by time slot.
	pending [tuning.TimeSlots][]label
	// current is the slot being settled, and queue orders its labels.
	current int
	queue   graph.Heap[int32]
	// ends, if set, keeps only the labels that it completes to a route of reduced cost below threshold.
	ends *completions
	// created counts the labels of this run, and work is its effort.
	created, work int
	// taken counts the labels taken from the queue in all runs.
	taken int
}

// labellingOptions say how thorough a labelling is.
type labellingOptions struct {
	// beam is [Request.Beam].
	beam int
	// countsRepeats says that labels pay for passing a link again.
	countsRepeats bool
	// threshold is the reduced cost from which routes are of no interest.
	threshold float64
	maxWork   int
	// meanwhile is [Request.Meanwhile], given the work of this run alone.
	meanwhile meanwhile
}

// meanwhile lets others have a turn during a long step, which has taken so much work. It may be nil.
type meanwhile func(work int) error

// poll gives that turn, and returns an error if the step is to end.
func (m meanwhile) poll(ctx context.Context, work int) error {
	if m == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	return m(work)
}

// begin starts a run with the empty route.
func (l *labelling) begin(p *subproblem, d direction, options labellingOptions) {
	if l.buckets == nil {
		l.buckets = make([]bucket, p.model.Graph.Nodes())
	}
	l.subproblem, l.direction, l.labellingOptions = p, d, options
	for node := range l.buckets {
		l.buckets[node].reset()
	}
	for slot := range l.pending {
		l.pending[slot] = l.pending[slot][:0]
	}
	l.labels, l.current, l.created, l.work = l.labels[:0], -1, 0, 0
	l.queue.Clear()
	l.add(&label{memory: servesNothing, parent: -1, node: p.depotNode()})
}

// settle goes on through the time slots below end. The labels of later slots stay pending.
func (l *labelling) settle(ctx context.Context, end int, ends *completions) error {
	l.ends = ends
	for l.current+1 < end {
		l.current++
		for i := range l.pending[l.current] {
			l.queue.Push(l.pending[l.current][i].order(), int32(i))
		}
		if err := l.settleSlot(ctx); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (a *label) order() float64 { return a.time + tuning.TieWeight*a.reducedCost }

// settleSlot takes the labels of the current time slot in order, and extends those that are not dominated.
func (l *labelling) settleSlot(ctx context.Context) error {
	for l.queue.Len() > 0 {
		if err := l.poll(ctx); err != nil {
			return err
		}
		if l.work > l.maxWork || l.created > tuning.MaxLabels {
			return ErrTooLarge
		}
		_, index := l.queue.Pop()
		candidate := &l.pending[l.current][index]
		if l.ends != nil && !l.ends.mayComplete(candidate, l.threshold) {
			continue
		}
		place, dominated := l.rank(candidate)
		if dominated || l.ends != nil && !l.ends.completes(candidate, l.threshold, &l.work) {
			continue
		}
		l.insert(candidate, place)
		l.extend(int32(len(l.labels) - 1))
	}
	return nil
}

// poll counts a label taken, and now and then lets others have a turn.
func (l *labelling) poll(ctx context.Context) error {
	if l.taken++; l.taken%tuning.LabelsPerPoll != 0 {
		return nil
	}
	return l.meanwhile.poll(ctx, l.work)
}

func (l *labelling) add(next *label) {
	slot := l.slot(next.time)
	l.pending[slot] = append(l.pending[slot], *next)
	l.created++
	l.work += tuning.WorkPerLabel
	if slot == l.current {
		l.queue.Push(next.order(), int32(len(l.pending[slot])-1))
	}
}

// extend creates the successors of a label. The cheapest tests that can reject one come first.
func (l *labelling) extend(index int32) {
	from := &l.labels[index]
	extensions, window := l.extensions[l.direction][from.node], int(from.time*l.windowsPerMinute)
	l.work += tuning.WorkPerExtension * len(extensions)
	for i := range extensions {
		ext := &extensions[i]
		open := ext.windows >> window
		if from.time > ext.latest || from.memory&ext.barred != 0 || open == 0 {
			continue
		}
		next := label{reducedCost: from.reducedCost + ext.reducedCost, time: from.time, parent: index, node: ext.to, move: ext.move}
		switch {
		case l.countsRepeats:
			if from.passes.served&ext.passes.served != 0 {
				continue
			}
			next.time += l.repeats.between(from.passes, ext.passes)
			next.passes = from.passes.with(ext.passes)
		case open&1 == 0:
			// The label may stand for a later one that it has dominated, so it waits for the next window.
			next.time = float64(window+bits.TrailingZeros64(open)) / l.windowsPerMinute
		}
		if next.time > ext.latest {
			continue
		}
		next.time += ext.time
		next.reducedCost += l.subsets.step(&next.states, &from.states, ext)
		if l.buckets[ext.to].quicklyDominates(next.reducedCost+l.subsets.maxReward(&next.states), next.time, l.beam) ||
			l.ends != nil && !l.ends.mayComplete(&next, l.threshold) {
			continue
		}
		next.memory = ext.crossing.carry(from.memory&^ext.cleared) | ext.gained
		if _, dominated := l.rank(&next); !dominated {
			l.add(&next)
		}
	}
}

// appendMoves appends the moves of a label, the last first.
func (l *labelling) appendMoves(moves []route.Move, last *label) []route.Move {
	for at := last; at.parent >= 0; at = &l.labels[at.parent] {
		moves = append(moves, at.move)
	}
	return moves
}
