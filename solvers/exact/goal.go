package exact

import (
	"math"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/internal/model"
)

// goal is what one search tree minimises, over which solutions, and the best value known for it.
type goal struct {
	master.Objective
	depotCost float64
	// step, if positive, divides the difference between the values of any two solutions.
	step float64
	// minFleet and maxFleet bound the number of vehicles.
	minFleet, maxFleet int
	// sideRows are further rows that every solution must satisfy. Breaking ties uses them.
	sideRows []*master.Row
	// stopAtFirst makes it a feasibility problem: any solution below upperBound ends the search.
	stopAtFirst bool
	// optimumKnown says that the optimal cost is proven already, so that heuristics have nothing to add.
	optimumKnown bool

	// upperBound is the value that a solution must be below to be of interest, normally the incumbent's.
	upperBound float64
	// found is the solution that last lowered upperBound, or nil.
	found *model.Candidate
}

// fleetGoal minimises the number of vehicles. It also serves to decide feasibility, since its values stay small.
func (r *run) fleetGoal() *goal {
	g := &goal{Objective: master.Objective{VehicleWeight: 1}, step: 1, stopAtFirst: !r.model.MinimisesFleet()}
	g.minFleet, g.maxFleet = fleetRange(r.model)
	if r.incumbent != nil {
		g.maxFleet = r.incumbent.Vehicles
		g.upperBound = float64(g.maxFleet)
	} else {
		g.upperBound = float64(g.maxFleet + 1)
	}
	return g
}

// costGoal minimises (3.1) or (4.1). It needs an incumbent.
func (r *run) costGoal() *goal {
	m := r.model
	g := &goal{
		Objective: master.Objective{VehicleWeight: m.VehicleCost, CostWeight: 1},
		depotCost: m.DepotCost, step: m.CostStep(), upperBound: r.incumbent.Cost,
	}
	g.minFleet, g.maxFleet = fleetRange(m)
	if m.MinimisesFleet() {
		g.minFleet, g.maxFleet = max(g.minFleet, r.fewestVehicles()), r.incumbent.Vehicles
	}
	return g
}

// fleetRange returns the fleet sizes that the parameters allow and that have time for all the service.
func fleetRange(m *model.Model) (minFleet, maxFleet int) {
	minFleet, maxFleet = m.FleetRange()
	return min(maxFleet, max(minFleet, m.FleetForService())), maxFleet
}

func (g *goal) countsCost() bool     { return g.CostWeight != 0 }
func (g *goal) countsVehicles() bool { return g.VehicleWeight > 0 }

// name tells the trees apart in the log, where their nodes alternate.
func (g *goal) name() string {
	if g.countsCost() {
		return "cost"
	}
	return "fleet"
}

// update lowers the upper bound to the value of c, if c is within the fleet limit.
func (g *goal) update(c *model.Candidate) {
	value := float64(c.Vehicles)
	if g.countsCost() {
		value = c.Cost
	}
	if value < g.upperBound && c.Vehicles <= g.maxFleet {
		g.upperBound, g.found = value, c
	}
}

// cutoff is the lower bound from which a node is pruned.
func (g *goal) cutoff() float64 {
	if g.stopAtFirst && g.found != nil {
		return math.Inf(-1)
	}
	return g.improvementCutoff()
}

// improvementCutoff is the lower bound that rules out every value below upperBound. With a step, the next
// such value is upperBound − step, so a bound safely above that is enough.
func (g *goal) improvementCutoff() float64 {
	return g.upperBound - max(g.tolerance(), g.step-2*g.tolerance())
}

// tolerance is the absolute optimality tolerance at upperBound.
func (g *goal) tolerance() float64 { return g.upperBound - tol.Cutoff(g.upperBound) }

// roundUp raises a lower bound to the next value that a solution can have, upperBound − k × step.
// It does not if the step is too small to be told from the tolerance on both sides of a value.
func (g *goal) roundUp(bound float64) float64 {
	if g.step <= 4*g.tolerance() {
		return bound
	}
	return max(bound, g.upperBound-g.step*math.Floor((g.upperBound-bound+g.tolerance())/g.step))
}

// fixedCost is what every solution of a node pays besides its routes: the open depots.
func (g *goal) fixedCost(n *node) float64 {
	cost := 0.0
	for _, depot := range n.depots {
		if depot == depotOpen {
			cost += g.depotCost
		}
	}
	return cost
}

// maxRoutes bounds the number of routes in a solution of the node whose value is below the cutoff.
func (g *goal) maxRoutes(n *node) float64 {
	if !g.countsVehicles() {
		return float64(n.maxFleet)
	}
	affordable := math.Floor((g.improvementCutoff()-g.fixedCost(n))/g.VehicleWeight + tol.Integer)
	return max(1, min(float64(n.maxFleet), affordable))
}
