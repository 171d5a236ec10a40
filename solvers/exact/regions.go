package exact

import (
	"math"
	"slices"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// A region is a set of tasks, and a whole number of routes serve in it. Far from the depots that number matters most:
// the LP sends 2.4 vehicles where two are too few and a third is dear.

// regionCandidates returns regions that a fractional number of routes serve in. It grows one from each of some
// remote tasks, by the task that brings in the fewest other routes, and takes it at each step before that number rises.
func regionCandidates(lp *nodeLP) []candidate {
	support, remote := lp.master.Support(), remoteness(lp)
	serving := make([][]int, len(remote))
	for i, used := range support {
		for _, task := range used.Tasks {
			if !slices.Contains(serving[task], i) {
				serving[task] = append(serving[task], i)
			}
		}
	}
	var all []candidate
	seen, isSeed := map[uint64]bool{}, slices.Repeat([]bool{true}, len(remote))
	for range tuning.RegionSeeds {
		g := &growingRegion{support: support, serving: serving, remote: remote, tasks: route.NewSet(len(remote)), touched: make([]bool, len(support))}
		next := farthest(remote, isSeed)
		for rise := 0.0; next >= 0 && g.routes < tuning.MaxRegionRoutes; {
			if rise > tuning.MinRegionRise && !seen[g.hash] {
				all, seen[g.hash] = append(all, g.candidate()), true
			}
			g.add(next)
			isSeed[next] = isSeed[next] && g.routes > tuning.SeedRegionRoutes
			next, rise = g.bestAddition()
		}
		lp.master.Work += tuning.WorkPerCoefficient * g.tasks.Len() * len(remote)
	}
	return all
}

// farthest returns the most remote of the allowed tasks, or -1.
func farthest(remote []float64, allowed []bool) int {
	best := -1
	for task := range remote {
		if allowed[task] && (best < 0 || remote[task] > remote[best]) {
			best = task
		}
	}
	return best
}

type growingRegion struct {
	support []master.RouteValue
	// serving lists, by task, the routes of the support that serve it.
	serving [][]int
	remote  []float64

	tasks route.Set
	hash  uint64
	// touched marks the routes of the support that serve in the region, and routes is the sum of their values.
	touched []bool
	routes  float64
}

func (g *growingRegion) rise(task int) float64 {
	rise := 0.0
	for _, i := range g.serving[task] {
		if !g.touched[i] {
			rise += g.support[i].Value
		}
	}
	return rise
}

func (g *growingRegion) add(task int) {
	g.routes += g.rise(task)
	g.hash += route.Hash(task)
	g.tasks.Add(task)
	for _, i := range g.serving[task] {
		g.touched[i] = true
	}
}

// bestAddition returns the task that is most remote for the routes that it brings in, and those routes. It is -1 if there is none.
func (g *growingRegion) bestAddition() (best int, rise float64) {
	best, bestScore := -1, math.Inf(-1)
	for task := range g.remote {
		if g.tasks.Has(task) {
			continue
		}
		own := g.rise(task)
		if score := g.remote[task] - own; score > bestScore {
			best, bestScore, rise = task, score, own
		}
	}
	return best, rise
}

// candidate weighs the region by its nearest task, which another route could serve at the least cost.
func (g *growingRegion) candidate() candidate {
	c := integerCandidate(candidateKey{kind: onRegion, first: int(g.hash)}, master.Touching{Tasks: slices.Clone(g.tasks)}, g.routes)
	for task := range g.tasks.All() {
		c.weight = min(c.weight, g.remote[task])
	}
	return c
}
