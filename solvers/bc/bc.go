package bc

import (
	"context"
	"strconv"

	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/bc/internal/formulation"
	"example.com/arclab/solvers/internal/model"
	"example.com/arclab/solvers/internal/preset"
	"example.com/arclab/solvers/search"
)

// Solver returns the solver named bc.
func Solver() solvers.Solver {
	return solvers.Solver{
		Name:       "bc",
		Summary:    "the thesis's branch-and-cut on the vehicle-indexed model: proves small instances",
		Version:    2,
		Problems:   []problem.Kind{problem.LAARP, problem.RARPTD},
		Features:   []problem.Feature{problem.OneWayLinks, problem.TwoWayLinks, problem.VehicleCost, problem.Uncertainty, problem.LinkTheta, problem.LinkSite},
		UsesEngine: true,
		Options: []option.Spec{
			{
				Name: "separation", Default: string(formulation.MinCut),
				Choices: []string{string(formulation.MinCut), string(formulation.ComponentsAll), string(formulation.ComponentsBest)},
				Help:    "how connectivity cuts are found (§3.2): by push-relabel, or by components with all cuts or the most violated",
			},
			{Name: "start", Kind: option.Bool, Default: "true", Help: "start from a solution of the solver search"},
			{Name: "branching", Kind: option.Bool, Default: "true", Help: "branch on depots and fleet first, then on which vehicle serves a link; false takes the most fractional variable"},
			{Name: "inequalities", Kind: option.Bool, Default: "true", Help: "add parity and capacity cuts, and tighten the big-M rows"},
			{Name: "nodes", Kind: option.Int, Default: "0", Help: "budget of tree nodes, with which a seed repeats exactly; 0 sets none"},
		},
		Statistics: []string{"nodes", "cuts", "lp_solves", solvers.RootBound},
		Calls:      []solvers.Solver{search.Solver()},
		Stateless:  true,
		Solve:      solve,
	}
}

type settings struct {
	separation              formulation.Separation
	branching, inequalities bool
	nodes                   int
}

func settingsOf(options option.Values) settings {
	return settings{
		separation: formulation.Separation(options["separation"]), nodes: options.Int("nodes"),
		branching: options.Bool("branching"), inequalities: options.Bool("inequalities"),
	}
}

func solve(ctx context.Context, in *problem.Instance, config solvers.Config) (*problem.Solution, error) {
	var done counts
	return model.Prove(ctx, in, config, func(ctx context.Context, m *model.Model, start *model.Candidate, improved func(*model.Candidate)) (*problem.Solution, error) {
		r := newRun(m, config, settingsOf(config.Options))
		defer r.engines.closeAll()
		r.incumbent, r.improved, r.counts = start, improved, done
		if start == nil && config.Options.Bool("start") {
			if err := r.start(ctx, config); err != nil {
				return nil, err
			}
		}
		solution, err := r.solve(ctx)
		done = r.counts // the budget of nodes is for all attempts together
		return solution, err
	})
}

// start takes the first incumbent from the metaheuristic.
func (r *run) start(ctx context.Context, config solvers.Config) error {
	iterations := preset.StartIterations(len(r.model.Required))
	config.Options, config.TimeLimit, config.Log = option.Values{"iterations": strconv.Itoa(iterations)}, 0, nil
	solution, err := solvers.Run(ctx, search.Solver(), r.model.Instance, config)
	if err == nil && solution.Solved() {
		r.offer(r.model.Walks(solution.Routes))
	}
	return err
}
