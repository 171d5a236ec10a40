package search

import (
	"log/slog"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// By these shares of the budget, the shortlisted depots have been tried and the population is founded.
	scoutingShare = 0.25
	foundingShare = 0.3
	// A scouting run has this many iterations for each task.
	scoutingEffort = 10
	// Later runs have leastEffort to mostEffort iterations for each task, so that there are at most
	// so many generations. A small budget is still split into fewestRuns.
	leastEffort = 50
	mostEffort  = 200
	generations = 2000
	fewestRuns  = 15
	// On a large network a few long runs do better than many, so a run has at least tasks²/squareShare iterations.
	squareShare = 8
	// One in longShotPeriod unlikely sitings is tried all the same.
	longShotPeriod = 20
)

// evolution runs the annealing from many starts and keeps the results.
type evolution struct {
	*state
	log  *slog.Logger
	best *plan
	// sound holds feasible plans, and lean those that save a vehicle or a depot over the best but do not beat it yet.
	sound, lean population
	sitings     []siting
	// bias is the least by which a plan has cost more than its siting's estimate.
	bias float64
	// fleetFloor is a lower bound on the fleet.
	fleetFloor int
}

// evolve returns the best plan found within the budget. It may be infeasible.
func evolve(n *network, sitings []siting, work *budget, random *rand.Rand, log *slog.Logger) *plan {
	e := &evolution{
		state: newState(n, work, random), log: log, best: noPlan(),
		sitings: sitings, bias: math.Inf(1), fleetFloor: n.fewestVehicles(),
	}
	for i, siting := range sitings {
		if i == 0 || work.within(scoutingShare) && e.promising(siting) {
			e.found(siting.depots, min(scoutingEffort*len(n.tasks), work.total()/20))
		}
	}
	for !work.over() {
		if e.members() == 0 || len(e.sound) < populationSize && work.within(foundingShare) {
			e.found(e.someDepots(), e.effort())
		} else {
			e.breed()
		}
	}
	return e.best
}

// effort returns the length of one annealing run.
func (e *evolution) effort() int {
	tasks, total := len(e.tasks), e.work.total()
	usual := min(max(total/generations, leastEffort*tasks), mostEffort*tasks, total/fewestRuns)
	return max(usual, min(tasks*tasks/squareShare, total/3), leastPeriods)
}

// promising reports whether a siting may beat the best plan.
func (e *evolution) promising(s siting) bool {
	if !e.best.feasible() {
		return true
	}
	likely := math.IsInf(e.bias, 1) || s.estimate+e.bias < e.best.cost+e.VehicleCost+e.totalCostUnits()/10
	possible := s.floor+e.VehicleCost*float64(max(e.fleetFloor, len(s.depots))) < e.best.cost
	return possible && (likely || e.random.IntN(longShotPeriod) == 0)
}

// someSiting favours the head of the shortlist.
func (e *evolution) someSiting() siting {
	return e.sitings[e.random.IntN(1+e.random.IntN(len(e.sitings)))]
}

// someDepots returns the depots of a good plan or, now and then, of a promising siting.
func (e *evolution) someDepots() []int {
	if siting := e.someSiting(); e.members() == 0 || e.random.IntN(3) == 0 && e.promising(siting) {
		return siting.depots
	}
	return e.parent().depots()
}

// countsVehicles reports whether a smaller fleet is worth having for its own sake.
func (e *evolution) countsVehicles() bool { return e.MinimisesFleet() || e.VehicleCost > 0 }

// found builds a plan from nothing, then takes vehicles away for as long as that pays.
func (e *evolution) found(depots []int, iterations int) {
	e.clear(depots)
	e.most, e.prices = e.fleetLimit, e.prohibitivePrices()
	e.complete()
	e.prices = e.startingPrices()
	p := e.run(e.fleetLimit, iterations, hot)
	for drop := 1; e.countsVehicles() && p.feasible() && len(p.routes) > e.fleetFloor && !e.work.over(); {
		// A large fleet sheds several vehicles at a time, in short runs.
		e.load(p, depots)
		smaller := e.run(max(e.fleetFloor, len(p.routes)-drop), min(iterations, leastEffort*len(e.tasks)), e.warmth())
		switch {
		case e.better(smaller, p):
			p, drop = smaller, min(2*drop, 1+len(p.routes)/25)
		case drop > 1:
			drop = 1
		default:
			return
		}
	}
}

// run anneals the state with at most so many vehicles, and keeps the result.
func (e *evolution) run(vehicles, iterations int, heat float64) *plan {
	e.most = min(vehicles, e.fleetLimit)
	for e.fleet > e.most {
		e.dissolve(e.lightRoute())
	}
	p := e.anneal(iterations, heat)
	if e.better(p, e.best) {
		e.best = p
		if p.feasible() {
			e.log.Info("search: solution", "cost", p.cost+e.Params.Offset, "vehicles", len(p.routes), "iterations", e.work.used)
		}
	}
	// Low prices let a tight fleet find its way; only high ones overcome costs that dwarf the routing's.
	if e.surcharge = 0; !e.best.feasible() && e.random.IntN(2) == 0 {
		e.surcharge = e.costUnit * math.Pow(e.prohibitivePrices().shortfallPrice/e.costUnit, e.random.Float64())
	}
	if len(p.routes) > 0 {
		e.keep(p)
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

// keep offers p to a population. As the budget runs out, members may be closer to each other,
// and where they can differ in fleet or depots they must be closer to the best.
func (e *evolution) keep(p *plan) {
	left := 1 - float64(e.work.used)/float64(e.work.total())
	if p.feasible() {
		depots := p.depots()
		if at := slices.IndexFunc(e.sitings, func(s siting) bool { return slices.Equal(s.depots, depots) }); at >= 0 {
			e.bias = min(e.bias, p.cost-e.sitings[at].estimate)
		}
		e.sound.admit(e.network, p, leastDistance*left)
	}
	if e.aspires(p) {
		e.lean.admit(e.network, p, leastDistance*left/2)
	}
	e.lean = slices.DeleteFunc(e.lean, func(member *plan) bool { return !e.aspires(member) })
	if e.countsVehicles() || len(e.Depots) > 1 {
		margin := (0.05 + 0.3*left*left) * e.totalCostUnits()
		e.sound = slices.DeleteFunc(e.sound, func(member *plan) bool {
			return member.cost > e.best.cost+margin || e.MinimisesFleet() && len(member.routes) > len(e.best.routes)
		})
	}
}

// aspires reports whether a plan is worth working on although it is infeasible or, having only just
// shed a vehicle, still dear.
func (e *evolution) aspires(p *plan) bool {
	switch {
	case !e.best.feasible():
		return true
	case e.countsVehicles() && len(p.routes) < len(e.best.routes) && slices.Equal(p.depots(), e.best.depots()):
		return true
	default:
		return !p.feasible() && p.cost < e.best.cost+e.VehicleCost && e.fixedCost(p) < e.fixedCost(e.best)
	}
}

func (e *evolution) fixedCost(p *plan) float64 {
	return e.VehicleCost*float64(len(p.routes)) + e.DepotCost*float64(len(p.depots()))
}

func (e *evolution) members() int { return len(e.sound) + len(e.lean) }
