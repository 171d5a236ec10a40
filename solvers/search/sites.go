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
	// The search for depots tries this many sets for each site, within siteEffort looks at a choice.
	setsPerSite = 150
	siteEffort  = 100_000_000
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

// choice is a task's estimated cost from one site.
type choice struct {
	depot int32
	price float32
}

// surveyor prices sets of depots without routing.
type surveyor struct {
	*network
	// choices lists each task's sites: first those that have it in reach, and then by price.
	choices [][]choice
	// forbidding is more than opening a depot can cost.
	forbidding float64
	// shortfallPrice is per arc by which a depot misses the service level if each task takes its first choice.
	shortfallPrice float64
	effort         int
}

// newSurveyor returns nil if ctx ends first.
func newSurveyor(ctx context.Context, n *network) *surveyor {
	v := &surveyor{network: n, choices: make([][]choice, len(n.tasks)), shortfallPrice: n.costUnit}
	v.forbidding = 2*(n.DepotCost+n.VehicleCost) + 100*n.costUnit
	reversed := n.Graph.Reversed()
	for d, depot := range n.Depots {
		if ctx.Err() != nil {
			return nil
		}
		out, back := n.Graph.ShortestPaths(n.roads.metrics[0], depot.Node), reversed.ShortestPaths(n.roads.metrics[0], depot.Node)
		for i, t := range n.tasks {
			if trip := out.Distance[n.Links[t.link].Tail] + back.Distance[n.Links[t.link].Head]; !math.IsInf(trip, 1) {
				v.choices[i] = append(v.choices[i], choice{int32(d), float32(depot.Penalty[t.link] + v.routingCost(t.work, trip))})
			}
		}
	}
	for i, t := range n.tasks {
		if ctx.Err() != nil {
			return nil
		}
		slices.SortFunc(v.choices[i], func(a, b choice) int {
			return cmp.Or(n.outside(int(a.depot), t.link)-n.outside(int(b.depot), t.link), cmp.Compare(a.price, b.price), int(a.depot-b.depot))
		})
	}
	return v
}

// routingCost gives a task its share of a vehicle and of that vehicle's way from the depot.
func (v *surveyor) routingCost(work, trip float64) float64 {
	if work+v.pace*trip > v.limit {
		return v.forbidding + trip
	}
	return (v.VehicleCost + approachShare*trip) * work / max(v.limit-approachShare*v.pace*trip, v.limit/10)
}

// assign calls visit with each task's first choice among depots, and reports whether all had one.
func (v *surveyor) assign(depots []int, visit func(t *task, c choice)) bool {
	open := make([]bool, len(v.Depots))
	for _, depot := range depots {
		open[depot] = true
	}
	for t, choices := range v.choices {
		at := slices.IndexFunc(choices, func(c choice) bool { return open[c.depot] })
		if at < 0 {
			return false
		}
		v.effort += at + 5
		visit(&v.tasks[t], choices[at])
	}
	return true
}

func (v *surveyor) survey(depots []int) siting {
	fixed := v.DepotCost * float64(len(depots))
	result := siting{depots: depots, estimate: fixed, floor: fixed}
	sectors, uncovered := make([]sector, len(v.Depots)), 0
	reached := v.assign(depots, func(t *task, c choice) {
		outside := v.outside(int(c.depot), t.link)
		result.estimate += float64(c.price)
		result.floor += v.Depots[c.depot].Penalty[t.link]
		sectors[c.depot].served++
		sectors[c.depot].outside += outside
		uncovered += outside
	})
	if !reached {
		return siting{depots: depots, estimate: math.Inf(1), floor: math.Inf(1)}
	}
	for _, sector := range sectors {
		result.estimate += v.shortfallPrice * v.shortfall(sector.served, sector.outside)
	}
	// No assignment can mend a shortfall of the whole, or give each depot a vehicle if there are too few.
	if excess := v.shortfall(len(v.tasks), uncovered) + float64(max(0, len(depots)-v.fleetLimit)*len(v.tasks)); excess > 0 {
		result.estimate, result.floor = result.estimate+v.forbidding*(1+excess/4), math.Inf(1)
	}
	return result
}

// shortlist anneals over sets of depots and returns the most promising, best first.
func (v *surveyor) shortlist(ctx context.Context, random *rand.Rand) []siting {
	all := make([]int, len(v.Depots))
	for depot := range all {
		all[depot] = depot
	}
	current := v.survey(all)
	known := map[string]siting{fmt.Sprint(all): current}
	tries := setsPerSite * (len(all) - 1)
	for try := 0; try < tries && v.effort < siteEffort && ctx.Err() == nil; try++ {
		depots := v.vary(current.depots, random)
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

// vary closes a depot, opens a site or does both. The result is sorted and never empty.
func (v *surveyor) vary(depots []int, random *rand.Rand) []int {
	varied, site := slices.Clone(depots), random.IntN(len(v.Depots))
	move := random.IntN(4)
	if move > 0 {
		at := random.IntN(len(varied))
		if rivals := v.choices[random.IntN(len(v.tasks))]; move == 1 {
			// Swap two sites that are near each other: good choices for one task.
			site = int(rivals[random.IntN(min(len(rivals), 4))].depot)
			if rival := slices.IndexFunc(rivals, func(c choice) bool { return slices.Contains(depots, int(c.depot)) }); rival >= 0 {
				at = slices.Index(depots, int(rivals[rival].depot))
			}
		}
		varied = slices.Delete(varied, at, at+1)
	}
	if move < 3 || len(varied) == 0 {
		varied = append(varied, site)
	}
	slices.Sort(varied)
	return slices.Compact(varied)
}
