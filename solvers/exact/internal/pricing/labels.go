package pricing

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
)

// ErrTooLarge says that labelling or enumeration passed its limit on work.
var ErrTooLarge = errors.New("too many labels")

// label is a partial route from the depot that ends with the service at stop.
type label struct {
	price, time       float64
	memory            uint64
	unpaired          unpaired
	parent, stop, way int32
}

// keptLabel repeats what most comparisons need, in one place.
type keptLabel struct {
	price, time float64
	memory      uint64
	index       int32
}

// timeSlots is the resolution of the tables that reject a hop at a glance.
const timeSlots = 256

// labelling is the search in one direction.
type labelling struct {
	*subproblem
	hops   [][]hop
	labels []label
	// kept lists the undominated labels of each stop, cheapest first.
	kept [][]keptLabel
	// table is by stop and time slot. During the search it holds the price from which an
	// arrival is dominated whatever it remembers; afterwards the least price of a kept label.
	table        []float64
	slotsPerTime float64
	queue        graph.Heap[int32]
	// work counts comparisons, as a measure of effort that repeats from run to run.
	work int
}

// reach says how far a labelling goes and how thoroughly.
type reach struct {
	// width, if positive, drops a label once so many cheaper ones are kept: a heuristic.
	width int
	// opposite, if set, lets labels pass the half where it can complete them below threshold.
	opposite  *labelling
	threshold float64
	mostWork  int
}

const (
	labelsPerPoll = 2048
	mostLabels    = 2_500_000
	// workPerLabel is what making and queueing a label costs, in comparisons.
	workPerLabel = 60
)

func (l *labelling) run(ctx context.Context, p *subproblem, hops [][]hop, how reach) error {
	l.reset(p, hops)
	for polls := 1; l.queue.Len() > 0; polls++ {
		if polls%labelsPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if l.work > how.mostWork || len(l.labels) > mostLabels {
			return ErrTooLarge
		}
		if _, index := l.queue.Pop(); l.keep(index, how.width) {
			l.extend(index, how)
		}
	}
	l.tabulate()
	return nil
}

func (l *labelling) reset(p *subproblem, hops [][]hop) {
	if l.kept == nil {
		l.kept, l.table = make([][]keptLabel, p.stops()), make([]float64, p.stops()*timeSlots)
	}
	l.subproblem, l.hops, l.work, l.slotsPerTime = p, hops, 0, (timeSlots-2)/max(p.limit, tol.Time)
	for stop := range l.kept {
		l.kept[stop] = l.kept[stop][:0]
	}
	l.clearTable()
	l.labels = append(l.labels[:0], label{parent: -1, stop: int32(p.depot), way: -1})
	l.queue.Clear()
	l.queue.Push(0, 0)
}

func (l *labelling) clearTable() {
	l.table[0] = math.Inf(1)
	for done := 1; done < len(l.table); done *= 2 {
		copy(l.table[done:], l.table[:done])
	}
}

func (l *labelling) slot(stop int32, time float64) int {
	return int(stop)*timeSlots + int(time*l.slotsPerTime)
}

// lower makes the table hold at most price from slot to the end of its stop.
func (l *labelling) lower(stop int32, slot int, price float64) {
	for end := int(stop+1) * timeSlots; slot < end && l.table[slot] > price; slot++ {
		l.table[slot] = price
	}
}

func (l *labelling) tabulate() {
	l.clearTable()
	for stop, kept := range l.kept {
		for _, k := range kept {
			l.lower(int32(stop), l.slot(int32(stop), k.time), k.price)
		}
	}
}

// keep adds a label to those of its stop unless one of them dominates it.
func (l *labelling) keep(index int32, width int) bool {
	candidate := &l.labels[index]
	kept := l.kept[candidate.stop]
	price, time := candidate.price+tol.Rounding, candidate.time+tol.Rounding
	if width > 0 && len(kept) >= width && kept[width-1].price <= price {
		return false
	}
	place := 0
	for ; place < len(kept) && kept[place].price <= price; place++ {
		other := &kept[place]
		if other.memory&^candidate.memory != 0 || other.time > time {
			continue
		}
		l.work += 2 * l.subsets.words
		if l.subsets.within(&l.labels[other.index].unpaired, &candidate.unpaired, price-other.price) {
			l.work += place
			return false
		}
	}
	l.work += place
	l.kept[candidate.stop] = slices.Insert(kept, place, keptLabel{candidate.price, candidate.time, candidate.memory, index})
	return true
}

func (l *labelling) extend(index int32, how reach) {
	from := l.labels[index]
	hops, hopeful := l.hops[from.stop], from.price+l.subsets.due(&from.unpaired)
	l.work += len(hops)
	for i := range hops {
		h := &hops[i]
		time := from.time + h.time
		if time > l.limit || from.memory&h.blockedBy != 0 || int(h.to) == l.depot {
			continue
		}
		slot := l.slot(h.to, time)
		if hopeful+h.price >= l.table[slot] {
			continue
		}
		if l.pastHalf(h.to, time) && (how.opposite == nil || !how.opposite.completes(&from, h, how.threshold)) {
			continue
		}
		task := l.task[h.to]
		next := label{price: from.price + h.price, time: time, memory: l.carried(&from, h) | 1, parent: index, stop: h.to, way: h.way}
		if next.memory == 1 || how.width == 1 {
			l.lower(h.to, slot+1, next.price+l.subsets.owed(&from.unpaired, task))
		}
		next.price += l.subsets.paired(&from.unpaired, &l.subsets.member[task])
		for word := range l.subsets.words {
			next.unpaired[word] = from.unpaired[word]&l.subsets.remembered[task][word] ^ l.subsets.member[task][word]
		}
		l.labels, l.work = append(l.labels, next), l.work+workPerLabel
		l.queue.Push(next.time+tieWeight*next.price, int32(len(l.labels)-1))
	}
}

// carried returns what from still remembers at the end of h, but for the task there.
func (p *subproblem) carried(from *label, h *hop) uint64 {
	if from.memory == 0 || int(h.to) == p.depot {
		return 0
	}
	return p.ng.carry(from.memory, p.task[from.stop], p.task[h.to])
}
