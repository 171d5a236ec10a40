package pricing

import (
	"math"

	"example.com/arclab/solvers/exact/internal/tuning"
)

// completions holds the settled labels of a labelling, as the ways to end a partial route of the opposite direction.
// The labelling may go on afterwards.
type completions struct {
	*labelling
	// bounds is by node and time slot.
	bounds [][tuning.TimeSlots]completionBound
}

// completionBound describes a node's labels up to some time slot: their least reduced cost, with the start
// at the depot, and their number.
type completionBound struct {
	reducedCost float64
	labels      int
}

// take records the labels that l has settled so far.
func (c *completions) take(l *labelling) {
	c.labelling = l
	if c.bounds == nil {
		c.bounds = make([][tuning.TimeSlots]completionBound, len(l.buckets))
	}
	for node := range l.buckets {
		b, bound := &l.buckets[node], completionBound{reducedCost: math.Inf(1)}
		for slot := range c.bounds[node] {
			for ; bound.labels < len(b.entries) && l.slot(b.entries[bound.labels].time) <= slot; bound.labels++ {
				bound.reducedCost = l.start + b.least[bound.labels]
			}
			c.bounds[node][slot] = bound
		}
	}
	l.work += tuning.WorkPerShift * (len(l.buckets)*tuning.TimeSlots + len(l.labels))
}

// bound returns the completion bound at a node, for labels of at most so many minutes.
func (c *completions) bound(node int32, minutes float64) *completionBound {
	return &c.bounds[node][min(max(0, c.slot(minutes)), tuning.TimeSlots-1)]
}

// mayComplete reports whether the completion bound leaves a label room for a route of reduced cost below threshold.
func (c *completions) mayComplete(head *label, threshold float64) bool {
	return head.reducedCost+c.subsets.maxReward(&head.states)+c.bound(head.node, c.Limit-head.time).reducedCost < threshold
}

// completes reports whether one of the labels ends head in a route of reduced cost below threshold.
func (c *completions) completes(head *label, threshold float64, work *int) bool {
	tail, _ := c.join(head, threshold, true, work)
	return tail != nil
}

// join returns the label that best ends head, and the route's reduced cost. The label is nil if none gives less
// than threshold. With firstSuffices it returns the first that does. It adds its effort to work.
func (c *completions) join(head *label, threshold float64, firstSuffices bool, work *int) (best *label, reducedCost float64) {
	timeLeft := c.Limit - head.time
	b, labels := &c.buckets[head.node], c.bound(head.node, timeLeft).labels
	own := c.start + head.reducedCost
	optimistic, place := own+c.subsets.maxReward(&head.states), labels-1
	entries, least, memory, penalising := b.entries[:labels], b.least[:labels], head.memory, head.states[0]&^c.subsets.rewarding[0]
	for ; place >= 0 && optimistic+least[place] < threshold; place-- {
		other := &entries[place]
		if other.memory&memory != 0 || optimistic+other.reducedCost >= threshold || other.time > timeLeft {
			continue
		}
		*work += tuning.WorkPerCutStates
		// The penalties in the entry rule out most of the rest, which spares fetching their labels from memory.
		if !c.subsets.wordWithin(penalising&other.firstStates, 0, threshold-optimistic-other.reducedCost) {
			continue
		}
		tail := &c.labels[other.index]
		if head.passes.served&tail.passes.served != 0 || other.time+c.repeats.between(head.passes, tail.passes) > timeLeft {
			continue
		}
		if joined := own + other.reducedCost + c.subsets.pairCost(&head.states, &tail.states); joined < threshold {
			best, threshold = tail, joined
			if firstSuffices {
				break
			}
		}
	}
	*work += tuning.WorkPerShift * (labels - place)
	return best, threshold
}
