package search

import (
	"context"
	"log/slog"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/internal/model"
)

// repairRuns is how many annealing runs share the iterations of a repair.
const repairRuns = 3

// Repair anneals a draft into a solution of a valid instance, with no more vehicles than the
// draft and no other depots. Only each route's depot and the order of its services count:
// the draft may overrun, and serve links twice or not at all. The result is nil if no feasible
// routes are found in so many iterations, or if the network is too large to search whole.
func Repair(ctx context.Context, in *problem.Instance, draft []problem.Route, iterations int, seed uint64) []problem.Route {
	n := newNetwork(model.New(in))
	walks := slices.DeleteFunc(n.Walks(draft), func(walk model.Walk) bool { return walk.Depot < 0 })
	if len(walks) == 0 || newSurveyor(ctx, n) == nil || n.tooLarge() || !n.measure(ctx) {
		return nil
	}
	work := newBudget(ctx, max(1, iterations), len(n.tasks))
	e := &evolution{
		state: newState(n, work, rand.New(rand.NewPCG(seed, 0))), log: slog.New(slog.DiscardHandler),
		best: noPlan(), bias: math.Inf(1), fleetFloor: n.fewestVehicles(),
	}
	depots := e.loadDraft(walks)
	for !work.over() {
		if len(e.best.routes) > 0 {
			e.load(e.best, depots)
		}
		e.run(len(walks), max(1, iterations/repairRuns), warm)
	}
	if !e.best.feasible() {
		return nil
	}
	return n.Routes(n.walks(e.best))
}

// loadDraft makes the walks' services the state, and returns their depots.
func (e *evolution) loadDraft(walks []model.Walk) []int {
	var depots []int
	for _, walk := range walks {
		depots = append(depots, walk.Depot)
	}
	slices.Sort(depots)
	depots = slices.Compact(depots)
	e.clear(depots)
	e.prices = e.startingPrices()
	for _, walk := range walks {
		var tasks []int32
		for _, move := range walk.Moves {
			task, required := slices.BinarySearch(e.Required, move.Link)
			if move.Serve && required && e.routeOf[task] < 0 && !slices.Contains(tasks, int32(task)) &&
				!math.IsInf(e.tasks[task].homes[walk.Depot].penalty, 1) {
				tasks = append(tasks, int32(task))
			}
		}
		e.insert(e.spare(walk.Depot), 1, tasks...)
	}
	return depots
}
