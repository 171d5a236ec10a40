// Package search is a metaheuristic for both problems. It anneals with string removal and
// greedy insertion (Christiaens and Vanden Berghe's SISR), always in the best service
// directions, and breeds the results in a small population. It needs no engine and proves nothing.
package search

import (
	"context"
	"math"
	"math/rand/v2"

	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/internal/model"
)

// Solver returns the metaheuristic.
func Solver() solvers.Solver {
	return solvers.Solver{
		Name:     "search",
		Summary:  "ruin-and-recreate metaheuristic: fast, near-optimal, no proof",
		Version:  1,
		Problems: []problem.Kind{problem.LAARP, problem.RARPTD},
		Options: []option.Spec{{
			Name: "iterations", Kind: option.Int, Default: "0",
			Help: "work budget, with which a seed repeats exactly; an iteration removes and reinserts about ten links, " +
				"in some 5 to 20 µs; 0 runs to the time limit, " +
				"or for 2,000 iterations a required link (at most a million) if there is none",
		}},
		Solve: solve,
	}
}

func solve(ctx context.Context, in *problem.Instance, config solvers.Config) (*problem.Solution, error) {
	m := model.New(in)
	work := newBudget(ctx, config.Options.Int("iterations"), len(m.Required))
	walks := findWalks(ctx, newNetwork(m), work, config)
	solution, err := m.Conclude(walks, math.Inf(-1), false, work.stop())
	if err == nil && walks == nil {
		solution.Detail = "no feasible routes were found; that does not prove that there are none"
	}
	return solution, err
}

// Under a time limit, the choice of depots may take this share of it.
const sitingShare = 0.15

// findWalks returns nil if it finds no feasible solution.
func findWalks(ctx context.Context, n *network, work *budget, config solvers.Config) []model.Walk {
	random := rand.New(rand.NewPCG(config.Seed, 0))
	v := newSurveyor(ctx, n)
	if v == nil {
		return nil
	}
	if n.tooLarge() {
		v.shortfallPrice = v.forbidding // no region can mend it
	}
	siting, release := work.stage(sitingShare)
	defer release()
	sitings := v.shortlist(siting, random)
	if n.tooLarge() {
		return v.divide(ctx, sitings[0].depots, work, random)
	}
	if !n.measure(ctx) {
		return nil
	}
	if best := evolve(n, sitings, work, random, config.Log); best.feasible() {
		return n.walks(best)
	}
	return nil
}
