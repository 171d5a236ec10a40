package search

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"slices"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/internal/model"
	"example.com/arclab/solvers/internal/preset"
)

// Repair anneals a draft into a solution of a valid instance, with no more vehicles than the
// draft and no other depots. Only each route's depot and the order of its services count:
// the draft may exceed the duration limit, and serve links twice or not at all. The result is nil if no feasible
// routes are found in so many iterations.
func Repair(ctx context.Context, in *problem.Instance, draft []problem.Route, iterations int, seed uint64) []problem.Route {
	if routes := preset.Routes(ctx); routes != nil {
		return routes
	}
	n := newNetwork(model.New(in))
	walks := slices.DeleteFunc(n.Walks(draft), func(walk model.Walk) bool { return walk.Depot < 0 })
	if len(walks) == 0 || !n.computeDistances(ctx) {
		return nil
	}
	budget := newBudget(ctx, max(1, iterations), len(n.tasks))
	g := newGeneticSearch(n, nil, budget, rand.New(rand.NewPCG(seed, 0)), slog.New(slog.DiscardHandler))
	depots := g.loadDraft(walks)
	for !budget.exhausted() {
		if len(g.incumbent.routes) > 0 {
			g.load(g.incumbent, depots)
		}
		g.improve(len(walks), max(1, iterations/repairRuns), repairTemperature)
	}
	if !g.incumbent.feasible() {
		return nil
	}
	return n.Routes(n.walks(g.incumbent))
}

// loadDraft makes the walks the current solution, and returns their depots. It keeps the first service of each task
// that comes from a depot with a round trip to it.
func (s *state) loadDraft(walks []model.Walk) []int {
	var depots []int
	for _, walk := range walks {
		depots = append(depots, walk.Depot)
	}
	slices.Sort(depots)
	depots = slices.Compact(depots)
	s.clear(depots)
	s.penalties.useInitialWeights()
	for _, walk := range walks {
		var tasks []int32
		for _, move := range walk.Moves {
			task, required := slices.BinarySearch(s.Required, move.Link)
			if move.Serve && required && s.visits[task].route == noRoute && !slices.Contains(tasks, int32(task)) &&
				s.reachable[walk.Depot][move.Link] {
				tasks = append(tasks, int32(task))
			}
		}
		index := s.emptyRoute(walk.Depot)
		s.insert(s.routes[index].end(), tasks...)
	}
	return depots
}
