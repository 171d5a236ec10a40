package search

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	shortlistSize = 24
	// The search for sites tries this many sets for each site, within siteEffort looks at a task.
	setsPerSite = 150
	siteEffort  = 200_000_000
	// approachShare is the part of a round trip to a task that a route is taken to spend on getting there.
	approachShare = 0.6
)

// siting is a set of depots, with what a solution from them is expected to cost.
type siting struct {
	depots   []int
	estimate float64
	// floor is a lower bound on the cost of using them all, without vehicles.
	floor float64
}

// surveyor prices sets of depots without routing.
type surveyor struct {
	*network
	// prices holds each task's estimated cost from each depot.
	prices [][]float64
	// forbidding is more than opening a depot can cost.
	forbidding float64
	effort     int
}

func newSurveyor(n *network) *surveyor {
	v := &surveyor{network: n, forbidding: 2*(n.DepotCost+n.VehicleCost) + 100*n.costUnit}
	for i := range n.tasks {
		t := &n.tasks[i]
		prices := make([]float64, len(n.Depots))
		for depot, home := range t.homes {
			trip := n.roundTrip(t, depot)
			share := t.work / max(n.limit-approachShare*n.pace*trip, t.work, n.limit/10)
			prices[depot] = home.penalty + share*(n.VehicleCost+approachShare*trip)
			if math.IsInf(trip, 1) {
				prices[depot] = v.forbidding * float64(len(n.tasks))
			} else if t.work+n.pace*trip > n.limit {
				prices[depot] += v.forbidding
			}
		}
		v.prices = append(v.prices, prices)
	}
	return v
}

func (v *surveyor) survey(depots []int) siting {
	fixed := v.DepotCost * float64(len(depots))
	result := siting{depots: depots, estimate: fixed, floor: fixed}
	uncovered := 0
	for t, prices := range v.prices {
		price, penalty, outside := math.Inf(1), math.Inf(1), 1
		for _, depot := range depots {
			home := v.tasks[t].homes[depot]
			price, penalty, outside = min(price, prices[depot]), min(penalty, home.penalty), min(outside, home.outside)
		}
		result.estimate, result.floor, uncovered = result.estimate+price, result.floor+penalty, uncovered+outside
	}
	if !v.Params.MeetsServiceLevel(len(v.tasks), uncovered) {
		excess := float64(uncovered) - (1-v.Params.ServiceLevel)*float64(len(v.tasks))
		result.estimate, result.floor = result.estimate+v.forbidding*(1+excess/4), math.Inf(1)
	}
	if _, most := v.FleetRange(); len(depots) > most {
		result.estimate, result.floor = result.estimate+v.forbidding*float64(len(depots)*len(v.tasks)), math.Inf(1)
	}
	v.effort += len(depots) * len(v.tasks)
	return result
}

// shortlist anneals over sets of depots and returns the most promising, best first.
func shortlist(ctx context.Context, n *network, random *rand.Rand) []siting {
	all := make([]int, len(n.Depots))
	for depot := range all {
		all[depot] = depot
	}
	if len(all) == 1 {
		return []siting{{depots: all}}
	}
	v := newSurveyor(n)
	current := v.survey(all)
	known := map[string]siting{fmt.Sprint(all): current}
	tries := setsPerSite * len(all)
	for try := 0; try < tries && v.effort < siteEffort && ctx.Err() == nil; try++ {
		depots := varyDepots(current.depots, len(all), random)
		key := fmt.Sprint(depots)
		next, seen := known[key]
		if !seen {
			next = v.survey(depots)
			known[key] = next
		}
		progress := max(float64(try)/float64(tries), float64(v.effort)/siteEffort)
		if next.estimate < current.estimate+v.forbidding/4*math.Pow(0.01, progress)*random.ExpFloat64() {
			current = next
		}
	}
	sitings := slices.SortedFunc(maps.Values(known), func(a, b siting) int {
		return cmp.Or(cmp.Compare(a.estimate, b.estimate), slices.Compare(a.depots, b.depots))
	})
	return sitings[:min(len(sitings), shortlistSize)]
}

// varyDepots closes a depot, opens a site or does both. The result is sorted and never empty.
func varyDepots(depots []int, sites int, random *rand.Rand) []int {
	varied := slices.Clone(depots)
	move := random.IntN(4)
	if move > 0 {
		at := random.IntN(len(varied))
		varied = slices.Delete(varied, at, at+1)
	}
	if move < 3 || len(varied) == 0 {
		varied = append(varied, random.IntN(sites))
	}
	slices.Sort(varied)
	return slices.Compact(varied)
}
