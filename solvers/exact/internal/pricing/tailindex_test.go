package pricing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/arclab/solvers/exact/internal/route"
)

// The sets take three words and the tails several blocks, which no instance of the other tests reaches.
func TestTheIndexFindsJustTheTailsThatMayEndAHead(t *testing.T) {
	const manyTasks = 150
	random := rand.New(rand.NewPCG(1, 0))
	someTasks := func() route.Set { return route.NewSet(manyTasks, random.Perm(manyTasks)[:random.IntN(15)]...) }
	lowest := func(tasks route.Set) int { return slices.Min(slices.AppendSeq([]int{manyTasks}, tasks.All())) }
	var h halves
	found, work := 0, 0
	for _, count := range []int{300, 0, 1, 64, 65} {
		h.reset(1, len(someTasks()))
		for i := range int32(count) {
			h.addService(0, cutStates{}, someTasks())
			h.tails[0] = append(h.tails[0], half{reducedCost: float64(random.IntN(20)), time: float64(random.IntN(20)), last: i, service: i})
		}
		h.index.build(&h, 0, manyTasks)
		for step := range 88 {
			head, minutes, room, reversible := someTasks(), float64(step/4), float64(random.IntN(25)), step%2 == 0
			var got, want []int32
			for _, tail := range h.tails[0] {
				tasks := h.tasksOf(&tail)
				if tail.time <= minutes && tail.reducedCost < room && !tasks.Meets(head) && (!reversible || lowest(head) < lowest(tasks)) {
					want = append(want, tail.last)
				}
			}
			h.index.admit(minutes)
			for tail := range h.index.partners(head, room, reversible, &work) {
				got = append(got, tail.last)
			}
			if found += len(got); !slices.Equal(got, want) {
				t.Fatalf("%d tails, step %d: got %v, want %v", count, step, got, want)
			}
		}
	}
	if found == 0 {
		t.Error("no head had a partner")
	}
}
