package search

import (
	"cmp"
	"context"
	"log/slog"
	"math/rand/v2"
	"slices"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/internal/model"
)

// A network is searched whole up to mostStops, which bounds the tables of distances, and up to
// mostArcVisits, the stops times the arcs, which bounds the time that filling them takes.
const (
	mostStops     = 3000
	mostTasks     = 6000
	mostArcVisits = 200_000_000
)

func (n *network) tooLarge() bool {
	return len(n.nodes) > mostStops || len(n.tasks) > mostTasks || len(n.nodes)*len(n.Graph.Arcs) > mostArcVisits
}

// divide searches a large network region by region, in time and memory linear in its size.
// It returns nil if some region has no solution, or if together they break a limit.
func (v *surveyor) divide(ctx context.Context, depots []int, work *budget, random *rand.Rand) []model.Walk {
	linksOf := make([][]int, len(v.Depots))
	v.assign(depots, func(t *task, c choice) { linksOf[c.depot] = append(linksOf[c.depot], t.link) })
	var walks []model.Walk
	left := len(v.tasks)
	for _, depot := range depots {
		if ctx.Err() != nil {
			return nil
		}
		for _, r := range v.cutRegions(depot, linksOf[depot]) {
			part := work.part(len(r.Required), left)
			found := v.searchRegion(ctx, r, ceilShare(v.fewest-len(walks), len(r.Required), left), part, random)
			if work.absorb(part); found == nil {
				return nil
			}
			walks, left = append(walks, found...), left-len(r.Required)
		}
	}
	walks = v.join(walks)
	if _, err := problem.Evaluate(v.Instance, v.Routes(walks)); err != nil {
		return nil
	}
	return walks
}

func ceilShare(amount, part, whole int) int { return (amount*part + whole - 1) / whole }

func (n *network) searchRegion(ctx context.Context, r *region, fewest int, work *budget, random *rand.Rand) []model.Walk {
	if n.Params.Vehicles > 0 {
		r.Params.Fleet = problem.FleetMin // which leaves the most vehicles to the other regions
	}
	part := newNetwork(r.Model)
	part.fewest, part.fleetLimit = max(1, min(fewest, len(part.tasks))), len(part.tasks)
	if !part.measure(ctx) {
		return nil
	}
	best := evolve(part, []siting{{depots: []int{0}}}, work, random, slog.New(slog.DiscardHandler))
	if !best.feasible() {
		return nil
	}
	walks := part.walks(best)
	for i := range walks {
		walks[i] = r.lift(walks[i])
	}
	return walks
}

// join gives short walks from one depot to one vehicle, first fit by falling time, while the fleet may shrink.
// The worst case of two walks is at most the sum of their own.
func (n *network) join(walks []model.Walk) []model.Walk {
	type timed struct {
		model.Walk
		minutes float64
	}
	var all, joined []timed
	tally := newTally(n.Model)
	for _, walk := range walks {
		all = append(all, timed{walk, tally.time(walk)})
	}
	slices.SortStableFunc(all, func(a, b timed) int { return cmp.Compare(b.minutes, a.minutes) })
	spare := len(walks) - n.fewest
	for _, walk := range all {
		at := -1
		if spare > 0 && walk.minutes+all[len(all)-1].minutes <= n.limit {
			at = slices.IndexFunc(joined, func(other timed) bool { return other.Depot == walk.Depot && other.minutes+walk.minutes <= n.limit })
		}
		if at < 0 {
			joined = append(joined, walk)
			continue
		}
		joined[at].Moves, joined[at].minutes = append(joined[at].Moves, walk.Moves...), joined[at].minutes+walk.minutes
		spare--
	}
	walks = walks[:0]
	for _, walk := range joined {
		walks = append(walks, walk.Walk)
	}
	return walks
}
