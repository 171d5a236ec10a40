package search

import (
	"log/slog"
	"math/rand/v2"
	"slices"
)

const (
	// The share of the budget for trying sets of depots, and that by which the population is complete.
	scoutingShare = 0.25
	foundingShare = 0.3
	// A scouting run has this many iterations for each task.
	scoutingEffort = 10
	// Later runs have the budget divided by generations, within these iterations for each task.
	generations             = 2000
	leastEffort, mostEffort = 20, 200
	// reshapeChance is how often a child gets other depots or another fleet instead of a second parent.
	reshapeChance = 0.3
)

// evolution runs the annealing from many starts and keeps the results.
type evolution struct {
	*state
	population
	log     *slog.Logger
	sitings []siting
	best    *plan
	// fleetFloor and fleetLimit bound the size of any solution's fleet.
	fleetFloor, fleetLimit int
}

// evolve returns the best plan found within the budget. It may be infeasible.
func evolve(n *network, work *budget, random *rand.Rand, log *slog.Logger) *plan {
	e := &evolution{state: newState(n, work, random), log: log, best: noPlan(), fleetFloor: n.fewestVehicles()}
	e.fleetLimit = e.most
	e.sitings = shortlist(work.ctx, n, random)
	for i, siting := range e.sitings {
		if i == 0 || work.within(scoutingShare) && e.promising(siting) {
			e.found(siting.depots, min(scoutingEffort*len(n.tasks), work.total()/20))
		}
	}
	for !work.over() {
		if len(e.members) < 2 || len(e.members) < populationSize && work.within(foundingShare) {
			e.found(e.someDepots(), e.effort())
		} else {
			e.breed()
		}
	}
	return e.best
}

// effort returns the length of one annealing run.
func (e *evolution) effort() int {
	return min(max(e.work.total()/generations, leastEffort*len(e.tasks), 100), mostEffort*len(e.tasks))
}

func (e *evolution) promising(s siting) bool {
	return !e.best.feasible() || s.floor+e.VehicleCost*float64(max(e.fleetFloor, len(s.depots))) < e.best.cost
}

// someDepots returns the depots of a good plan or, now and then, of a promising siting.
func (e *evolution) someDepots() []int {
	siting := e.sitings[e.random.IntN(1+e.random.IntN(len(e.sitings)))]
	if len(e.members) == 0 || e.random.IntN(3) == 0 && e.promising(siting) {
		return siting.depots
	}
	return e.pick(e.random).depots()
}

// countsVehicles reports whether a smaller fleet is worth having for its own sake.
func (e *evolution) countsVehicles() bool { return e.MinimisesFleet() || e.VehicleCost > 0 }

// run anneals the state with at most so many vehicles, and keeps the result.
func (e *evolution) run(vehicles, iterations int, heat float64) *plan {
	e.most = min(vehicles, e.fleetLimit)
	for e.fleet > e.most {
		e.dissolve(e.lightRoute())
	}
	p := e.anneal(iterations, heat)
	if e.better(p, e.best) {
		e.best = p
		e.log.Debug("search improved", "iteration", e.work.used, "feasible", p.feasible(), "vehicles", len(p.routes), "cost", p.cost+e.Params.Offset)
	}
	if e.best.feasible() {
		e.surcharge = 0
	} else {
		e.surcharge = min(4*e.surcharge+10*(e.DepotCost+e.VehicleCost+e.costUnit), 1e30)
	}
	if len(p.routes) > 0 {
		e.admit(e.network, p, leastDistance*(1-float64(e.work.used)/float64(e.work.total())))
	}
	return p
}

// lightRoute returns a route with little work, not always the least.
func (e *evolution) lightRoute() int32 {
	lightest, least := -1, 0.0
	for i := range e.routes {
		r := &e.routes[i]
		if work := (r.work + e.workUnit) * (1 + e.random.Float64()); r.size() > 0 && (lightest < 0 || work < least) {
			lightest, least = i, work
		}
	}
	return int32(lightest)
}

// found builds a plan from nothing, then takes vehicles away for as long as that pays.
func (e *evolution) found(depots []int, iterations int) {
	e.clear(depots)
	e.resetPrices()
	e.overtimePrice += e.surcharge / e.workUnit
	e.shortfallPrice += e.surcharge
	p := e.run(e.fleetLimit, iterations, hot)
	for e.countsVehicles() && p.feasible() && len(p.routes) > e.fleetFloor && !e.work.over() {
		e.load(p, depots)
		smaller := e.run(len(p.routes)-1, iterations, warm)
		if !e.better(smaller, p) {
			return
		}
		p = smaller
	}
}

// breed anneals a child of two plans, or a plan with other depots or another fleet.
func (e *evolution) breed() {
	mother := e.pick(e.random)
	vehicles := e.fleetLimit
	if e.countsVehicles() && mother.feasible() {
		vehicles = len(mother.routes)
	}
	if !e.countsVehicles() && len(e.Depots) == 1 || e.random.Float64() > reshapeChance {
		e.recombine(mother, e.pick(e.random))
		e.focusOnChanges(mother)
		e.run(vehicles, e.effort()*len(e.focus)/len(e.tasks), warm)
		return
	}
	depots := mother.depots()
	if len(e.Depots) > 1 && e.random.IntN(2) == 0 {
		depots = e.otherDepots(depots)
		vehicles += e.random.IntN(2)
	} else if e.MinimisesFleet() && e.best.feasible() {
		vehicles = max(e.fleetFloor, len(e.best.routes)-1)
	} else if e.random.IntN(4) == 0 {
		vehicles++
	} else {
		vehicles = max(e.fleetFloor, vehicles-1)
	}
	e.load(mother, depots)
	e.run(vehicles, e.effort(), hot)
}

// otherDepots returns a promising siting from the shortlist, or a random variation of depots.
func (e *evolution) otherDepots(depots []int) []int {
	for range shortlistSize {
		siting := e.sitings[e.random.IntN(1+e.random.IntN(len(e.sitings)))]
		if e.promising(siting) && !slices.Equal(siting.depots, depots) {
			return siting.depots
		}
	}
	return depots
}

// recombine takes the father's routes around a random task, and from the mother the routes
// that overlap these least, without the tasks that are then served twice.
func (e *evolution) recombine(mother, father *plan) {
	e.clear(mother.depots())
	centre := e.tasks[e.random.IntN(len(e.tasks))].ends[0]
	gifts := sortedRoutes(father, func(r *route) float64 {
		distance := 0.0
		for _, v := range r.stops() {
			distance += e.from[centre][v.tail]
		}
		return distance / float64(r.size())
	})
	for _, r := range gifts[:1+e.random.IntN((len(gifts)+1)/2)] {
		if slices.Contains(e.open, r.depot) {
			e.adopt(r)
		}
	}
	own := sortedRoutes(mother, func(r *route) float64 {
		taken := 0.0
		for _, v := range r.stops() {
			if e.routeOf[v.task] >= 0 {
				taken++
			}
		}
		return taken / float64(r.size())
	})
	for _, r := range own[:max(0, len(own)-e.fleet)] {
		e.adopt(r)
	}
}

// focusOnChanges aims the annealing at the routes that the mother does not have.
func (e *evolution) focusOnChanges(mother *plan) {
	for _, r := range mother.routes {
		index := e.routeOf[r.visits[1].task]
		if index < 0 || !slices.EqualFunc(r.visits, e.routes[index].visits, func(a, b visit) bool { return a.task == b.task }) {
			for _, v := range r.stops() {
				e.focus = append(e.focus, v.task)
			}
		}
	}
	if len(e.focus) == 0 {
		for _, t := range e.tasks[e.random.IntN(len(e.tasks))].near {
			e.focus = append(e.focus, t)
		}
	}
}
