package exact

import (
	"context"
	"log/slog"
	"strconv"

	"example.com/arclab/option"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
	"example.com/arclab/solvers/internal/preset"
	"example.com/arclab/solvers/search"
)

// search runs the metaheuristic once, for a number of iterations that doubles from call to call.
func (r *run) search(ctx context.Context) error {
	tasks := len(r.model.Required)
	iterations := min(tuning.BaseIterations+tuning.IterationsPerTaskPair*tasks*tasks, tuning.MaxFirstIterations)
	return r.searchFor(ctx, iterations<<min(r.effort.searchCalls, tuning.MaxDoublings), r.freshSeed())
}

// searchIfDue gives the metaheuristic its share of the work.
//
// With certain times the compact bound is often the optimum. Pricing can then add nothing, and only a better solution
// ends the run. So the second search comes early, and is the very one that bc starts from: what that settles for bc, it settles here.
func (r *run) searchIfDue(ctx context.Context) error {
	switch {
	case r.effort.searchCalls == 1 && r.model.Uncertainty.Certain && r.effort.total() > tuning.EasyWork:
		return r.searchFor(ctx, preset.StartIterations(len(r.model.Required)), r.config.Seed)
	case r.effort.searchIsDue():
		return r.search(ctx)
	default:
		return nil
	}
}

func (r *run) freshSeed() uint64 { return r.config.Seed + uint64(r.effort.searchCalls) }

// searchFor runs the metaheuristic, and offers its solution. 0 iterations sets no budget.
func (r *run) searchFor(ctx context.Context, iterations int, seed uint64) error {
	if !r.config.Options.Bool("search") {
		return nil
	}
	solver := search.Solver()
	options, err := option.Resolve(solver.Options, option.Values{"iterations": strconv.Itoa(iterations)})
	if err != nil {
		return err
	}
	config := r.config
	config.Options, config.Log, config.Seed = options, slog.New(slog.DiscardHandler), seed
	r.effort.searches += iterations * tuning.WorkPerSearchIteration
	r.effort.searchCalls++
	r.effort.fruitlessSearches++
	solution, err := solver.Solve(ctx, r.model.Instance, config)
	if err != nil || !solution.Solved() {
		return err
	}
	found := r.model.Verify(r.model.Walks(solution.Routes))
	switch {
	case found == nil:
	case r.model.Improves(found, r.incumbent):
		r.effort.fruitlessSearches = 0
	case !r.model.Improves(r.incumbent, found):
		r.effort.confirmations++
	}
	r.offer(found, "search")
	return nil
}

// repair lets the metaheuristic make a solution of walks that may miss or repeat tasks, and reports whether it could.
func (r *run) repair(ctx context.Context, walks []model.Walk, iterationsPerTask int) bool {
	if !r.config.Options.Bool("search") {
		return false
	}
	iterations := iterationsPerTask * len(r.model.Required)
	r.effort.trees += iterations * tuning.WorkPerSearchIteration // the caller moves this to its own account
	routes := search.Repair(ctx, r.model.Instance, r.model.Routes(walks), iterations, r.random.Uint64())
	if routes != nil {
		r.offer(r.model.Verify(r.model.Walks(routes)), "repair")
	}
	return routes != nil
}
