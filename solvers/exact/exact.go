package exact

import (
	"context"
	"errors"
	"math"

	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/bc"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/model"
	"example.com/arclab/solvers/search"
)

// Solver returns the branch-price-and-cut solver.
func Solver() solvers.Solver {
	return solvers.Solver{
		Name:       "exact",
		Summary:    "branch-price-and-cut: proven optima, or a solution and a bound at the limit",
		Version:    6,
		Problems:   []problem.Kind{problem.LAARP, problem.RARPTD},
		Features:   []problem.Feature{problem.OneWayLinks, problem.TwoWayLinks, problem.VehicleCost, problem.Uncertainty, problem.LinkTheta, problem.LinkSite},
		UsesEngine: true,
		Options: []option.Spec{
			{
				Name: "ties", Default: "any", Choices: []string{"any", "lexicographic"},
				Help: "which optimal solution to return; with lexicographic, the vehicle of the first link " +
					"takes each later link that an optimal solution lets it, and so on for the links left",
			},
			{Name: "search", Kind: option.Bool, Default: "true", Help: "take solutions from the search metaheuristic"},
			{Name: "enumerate", Kind: option.Bool, Default: "true", Help: "list all routes that can matter once the gap is small"},
		},
		Statistics: []string{"nodes", "cuts", "columns", "lp_solves", solvers.RootBound, fleetBound},
		Calls:      []solvers.Solver{search.Solver(), bc.Solver()},
		Stateless:  true,
		Solve:      solve,
	}
}

func solve(ctx context.Context, in *problem.Instance, config solvers.Config) (*problem.Solution, error) {
	var done counts // of all attempts together
	return model.Prove(ctx, in, config, func(ctx context.Context, m *model.Model, start *model.Candidate, improved func(*model.Candidate)) (*problem.Solution, error) {
		r, err := newRun(m, config, &done)
		if err != nil {
			return nil, err
		}
		defer r.close()
		r.incumbent, r.improved = start, improved
		solution, err := r.solve(ctx)
		if err == nil {
			r.addStatistics(solution)
		}
		return solution, err
	})
}

func (r *run) solve(ctx context.Context) (*problem.Solution, error) {
	err := r.optimise(ctx)
	fromBranchAndCut := r.endBranchAndCut()
	if errors.Is(err, errProvenByBranchAndCut) {
		return fromBranchAndCut, nil
	}
	tiesLeft := false
	if err == nil && r.proven() && r.incumbent != nil && r.config.Options["ties"] == "lexicographic" {
		err = r.breakTies(ctx)
		tiesLeft = err != nil
	}
	stop := solvers.StopReason(ctx)
	switch {
	case errors.Is(err, highs.ErrOutOfMemory):
		stop = problem.StopMemoryLimit
	case err != nil && ctx.Err() == nil && !errors.Is(err, errUndecided):
		return nil, err
	case stop == problem.StopCompleted && !r.proven():
		stop = problem.StopBudget
	}
	solution, err := r.model.Conclude(r.incumbent.WalksOrNil(), r.lowerBound(), r.fleetProven(), stop)
	if err != nil {
		return nil, err
	}
	takeHigherBound(solution, fromBranchAndCut)
	switch {
	case tiesLeft:
		solution.Stop, solution.Detail = stop, "the cost is optimal, but ties were not all broken"
	case solution.Status == problem.Feasible && !r.fleetProven():
		solution.Detail = "a smaller fleet is not ruled out; the bound holds for any"
	case solution.Status != problem.Optimal && !math.IsInf(r.lowerBound(), 1):
		solution.Detail = r.whyOpen
	}
	return solution, nil
}
