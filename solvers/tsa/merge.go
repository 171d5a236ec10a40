package tsa

import (
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/internal/share"
)

// merge is stage 3 (§3.3.3). Each iteration starts from the assignment of stage 2, with the sites
// in a slightly different order. It returns each cluster's site in the best result.
func (r *run) merge(ctx context.Context, offers [][]offer, assigned []int) []int {
	ctx, release := share.OfTime(ctx, stageShare)
	defer release()
	order := r.random.Perm(len(r.sites))
	best, leastShortfall, leastCost := assigned, math.Inf(1), math.Inf(1)
	for range r.config.Options.Int("iterations") {
		siteOf := slices.Clone(assigned)
		for _, site := range order {
			r.mergeAway(offers, siteOf, site)
		}
		shortfall, cost := r.judge(offers, siteOf)
		if shortfall < leastShortfall-tol.Count || shortfall <= leastShortfall+tol.Count && cost < leastCost {
			best, leastShortfall, leastCost = siteOf, shortfall, cost
		}
		if ctx.Err() != nil {
			r.cutShort(solvers.StopReason(ctx))
			break
		}
		for range 1 + r.random.IntN((len(order)+1)/2) {
			i, j := r.random.IntN(len(order)), r.random.IntN(len(order))
			order[i], order[j] = order[j], order[i]
		}
	}
	return best
}

func (r *run) loads(offers [][]offer, siteOf []int) []load {
	loads := make([]load, len(r.sites))
	for c, site := range siteOf {
		loads[site] = loads[site].plus(offers[c][site].load)
	}
	return loads
}

// mergeAway is steps 3 to 5: it moves the clusters of one site to the site with the largest
// positive saving among those that then meet the service level.
func (r *run) mergeAway(offers [][]offer, siteOf []int, from int) {
	var moving []int
	for c, site := range siteOf {
		if site == from {
			moving = append(moving, c)
		}
	}
	loads := r.loads(offers, siteOf)
	target, largest := from, tol.Cost
	for to, before := range loads {
		after, approach := before, 0.0
		for _, c := range moving {
			after, approach = after.plus(offers[c][to].load), approach+offers[c][to].approach
		}
		saving := loads[from].penalty + before.penalty - after.penalty
		if before.arcs > 0 {
			saving += r.DepotCost
		}
		if to != from && saving > largest && r.shortfall(after) == 0 && !math.IsInf(approach, 1) {
			target, largest = to, saving
		}
	}
	for _, c := range moving {
		siteOf[c] = target
	}
}

// judge is step 6. It returns by how many arcs the sites miss the service level, and D without
// the vehicles and the clusters' own tours, which are the same in every iteration.
func (r *run) judge(offers [][]offer, siteOf []int) (shortfall, cost float64) {
	for _, l := range r.loads(offers, siteOf) {
		if l.arcs > 0 {
			shortfall, cost = shortfall+r.shortfall(l), cost+r.DepotCost+l.penalty
		}
	}
	for c, site := range siteOf {
		cost += offers[c][site].approach
	}
	return shortfall, cost
}
