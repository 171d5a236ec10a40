// Package tsa is the three-stage heuristic of §3.3. It sweeps the arcs into clusters of one
// vehicle's work, assigns the clusters to sites, merges sites, and routes each sector by branch-and-cut.
package tsa

import (
	"context"
	"math"
	"math/rand/v2"

	"example.com/arclab/internal/sweep"
	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/internal/model"
)

// Solver returns the three-stage heuristic.
func Solver() solvers.Solver {
	return solvers.Solver{
		Name:     "tsa",
		Summary:  "the thesis's three-stage sectoring heuristic (§3.3)",
		Version:  1,
		Problems: []problem.Kind{problem.LAARP},
		Options: []option.Spec{
			{Name: "iterations", Kind: option.Int, Default: "100", Min: 1, Help: "orders of the sites that the merging stage tries"},
			{
				Name: "work", Kind: option.Int, Default: "2000", Min: 1,
				Help: "budget for routing a sector: branch-and-cut gets work / (links × vehicles) nodes, and at least one",
			},
		},
		UsesEngine: true,
		Solve:      solve,
	}
}

// Under a time limit, the sweep and the merging may each use this share of the time that is left.
const stageShare = 0.3

// run holds what the stages share.
type run struct {
	*model.Model
	config solvers.Config
	random *rand.Rand
	sites  []site
	// stop is why the first stage that was cut short ended.
	stop problem.Stop
}

func solve(ctx context.Context, in *problem.Instance, config solvers.Config) (*problem.Solution, error) {
	pole, err := sweep.Pole(in)
	if err != nil {
		return nil, err
	}
	r := newRun(in, config)
	clusters, err := r.sweep(ctx, sweep.Order(in, pole))
	if err != nil {
		return nil, err
	}
	if ctx.Err() != nil {
		return r.fail(solvers.StopReason(ctx), "it stopped during the sweep")
	}
	offers := r.offers(clusters)
	siteOf := r.merge(ctx, offers, r.assign(offers))
	sectors := r.newSectoring(clusters, siteOf)
	config.Log.Info("sectored", "clusters", len(clusters), "depots", len(sectors.open()))
	if !sectors.repair(ctx) {
		return r.fail(solvers.StopReason(ctx), "its sectors miss the service level or the duration, and no repair was found")
	}
	routes, fault, err := r.route(ctx, sectors)
	if err != nil {
		return nil, err
	}
	if fault != "" {
		return r.fail(r.stop, fault)
	}
	return r.Conclude(r.Walks(routes), math.Inf(-1), false, r.stop)
}

func newRun(in *problem.Instance, config solvers.Config) *run {
	m := model.New(in)
	return &run{Model: m, config: config, random: rand.New(rand.NewPCG(config.Seed, 0)), sites: newSites(m), stop: problem.StopCompleted}
}

func (r *run) fail(stop problem.Stop, why string) (*problem.Solution, error) {
	return &problem.Solution{Status: problem.Unknown, Stop: stop, Detail: "the heuristic has no feasible answer: " + why}, nil
}

// cutShort records that the result now depends on the clock or on memory.
func (r *run) cutShort(stop problem.Stop) {
	if r.stop == problem.StopCompleted && stop != problem.StopBudget {
		r.stop = stop
	}
}
