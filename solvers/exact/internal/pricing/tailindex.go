package pricing

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"
	"sort"

	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// tailIndex finds the tails at one node that may end a head. Few of them do, so it tests them in blocks of 64, a bit for each.
type tailIndex struct {
	// tails is in rising order of reduced cost.
	tails []half
	// marks is by block, and then by each of so many tasks.
	marks []taskMarks
	tasks int
	// admitted marks the tails that are quick enough. waiting lists the others, in rising order of time.
	admitted route.Set
	waiting  []int
	// served is room for a head's tasks.
	served []int
}

// taskMarks marks the tails of a block that serve a task, and those that serve one of a lower number.
type taskMarks struct{ serving, servingLower uint64 }

// build indexes the tails of a node, and admits none.
func (x *tailIndex) build(h *halves, node, tasks int) {
	x.tails, x.tasks = h.tails[node], tasks
	slices.SortFunc(x.tails, func(a, b half) int { return cmp.Or(cmp.Compare(a.reducedCost, b.reducedCost), int(a.last-b.last)) })
	x.admitted, x.waiting = route.NewSet(len(x.tails)), make([]int, len(x.tails))
	size := len(x.admitted) * tasks
	x.marks = slices.Grow(x.marks[:0], size)[:size]
	clear(x.marks)
	for i := range x.tails {
		x.waiting[i] = i
		for task := range h.tasksOf(&x.tails[i]).All() {
			x.marks[i/64*tasks+task].serving |= 1 << (i % 64)
		}
	}
	for block := range slices.Chunk(x.marks, tasks) {
		for task, lower := range block[:tasks-1] {
			block[task+1].servingLower = lower.servingLower | lower.serving
		}
	}
	slices.SortFunc(x.waiting, func(a, b int) int { return cmp.Compare(x.tails[a].time, x.tails[b].time) })
}

// admit adds the tails of at most so many minutes.
func (x *tailIndex) admit(minutes float64) {
	for ; len(x.waiting) > 0 && x.tails[x.waiting[0]].time <= minutes; x.waiting = x.waiting[1:] {
		x.admitted.Add(x.waiting[0])
	}
}

// partners yields the admitted tails of reduced cost below room that serve none of a head's tasks. It adds its effort to work.
//
// The heads of a route and of its reverse together hold all of its tasks. So where routes are reversible it is enough to join those whose
// head has their lowest task.
func (x *tailIndex) partners(served route.Set, room float64, reversible bool, work *int) iter.Seq[*half] {
	return func(yield func(*half) bool) {
		x.served = slices.AppendSeq(x.served[:0], served.All())
		if reversible && len(x.served) == 0 {
			return
		}
		cheap := sort.Search(len(x.tails), func(i int) bool { return x.tails[i].reducedCost >= room })
		*work += tuning.WorkPerCompletion + len(x.served)*cheap/64
		for block := range (cheap + 63) / 64 {
			marks, left := x.marks[block*x.tasks:], x.admitted[block]&(math.MaxUint64>>max(0, 64*(block+1)-cheap))
			if reversible {
				left &^= marks[x.served[0]].servingLower
			}
			for _, task := range x.served {
				left &^= marks[task].serving
			}
			*work += tuning.WorkPerCutStates * bits.OnesCount64(left)
			for ; left != 0; left &= left - 1 {
				if !yield(&x.tails[64*block+bits.TrailingZeros64(left)]) {
					return
				}
			}
		}
	}
}
