package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/internal/model"
	"example.com/arclab/solvers/internal/preset"
)

// Solver returns the metaheuristic.
func Solver() solvers.Solver {
	return solvers.Solver{
		Name:     "search",
		Summary:  "ruin-and-recreate metaheuristic: fast, near-optimal, no proof",
		Version:  5,
		Problems: []problem.Kind{problem.LAARP, problem.RARPTD},
		Features: []problem.Feature{problem.OneWayLinks, problem.TwoWayLinks, problem.VehicleCost, problem.Uncertainty, problem.LinkTheta, problem.LinkSite},
		Options: []option.Spec{{
			Name: "iterations", Kind: option.Int, Default: "0",
			Help: "work budget, with which a seed repeats exactly; an iteration removes and reinserts about ten links, " +
				"in some 5 to 20 µs; 0 runs to the time limit, " +
				"or for 2,000 iterations a required link (at most a million) if there is none",
		}},
		Statistics:     []string{"iterations"},
		FillsTimeLimit: true,
		Stateless:      true,
		Solve:          solve,
	}
}

func solve(ctx context.Context, in *problem.Instance, config solvers.Config) (*problem.Solution, error) {
	m := model.New(in)
	if routes := preset.Routes(ctx); routes != nil {
		return m.Conclude(m.Walks(routes), math.Inf(-1), false, problem.StopBudget)
	}
	budget := newBudget(ctx, config.Options.Int("iterations"), len(m.Required))
	walks := findWalks(ctx, newNetwork(m), budget, config)
	solution, err := m.Conclude(walks, math.Inf(-1), false, budget.stopReason())
	if err != nil {
		return nil, err
	}
	solution.Statistics = map[string]float64{"iterations": float64(budget.used)}
	if walks == nil {
		solution.Detail = "no feasible routes were found; that does not prove that there are none"
	}
	return solution, nil
}

// findWalks locates depots and then routes. It returns nil if it finds no feasible solution.
func findWalks(ctx context.Context, n *network, budget *budget, config solvers.Config) []model.Walk {
	random := rand.New(rand.NewPCG(config.Seed, 0))
	n.memoryLimit = cmp.Or(config.MemoryLimit, n.memoryLimit)
	locator := newLocator(ctx, n)
	if locator == nil {
		return nil
	}
	locating, release := budget.stage(locationTimeShare)
	defer release()
	shortlist := locator.shortlist(locating, random)
	if !n.computeDistances(ctx) {
		return nil
	}
	genetic := newGeneticSearch(n, shortlist, budget, random, config.Log)
	genetic.reporter = newReporter(n, config)
	best := genetic.run()
	if !best.feasible() {
		return nil
	}
	return n.walks(best)
}

// oneIn returns true with a chance of 1 in n.
func oneIn(random *rand.Rand, n int) bool { return random.IntN(n) == 0 }
