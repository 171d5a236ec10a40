package exact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// roundIfDue lets the metaheuristic repair a rounding of a node's solution, if roundings have had less than their share of
// the work. The LP knows the depots and the fleet that the best solutions need, which the metaheuristic alone must guess.
func roundIfDue(ctx context.Context, r *run, lp *nodeLP) {
	if !looksForSolutions(lp) || len(r.model.Required) <= tuning.SmallTasks || !lp.feasible() {
		return
	}
	iterationsPerTask := r.effort.roundingAllowance(lp.relativeGap()) / tuning.WorkPerSearchIteration / len(r.model.Required)
	if iterationsPerTask < tuning.FewestRoundingIterations {
		return
	}
	r.effort.fruitlessRoundings++
	defer r.effort.rebook(&r.effort.roundings, r.effort.trees)
	r.repair(ctx, round(lp), min(iterationsPerTask, tuning.MostRoundingIterations))
}

// looksForSolutions reports whether heuristics have something to add at a node: it is in no dive, and the optimum is not known.
func looksForSolutions(lp *nodeLP) bool { return !lp.goal.optimumKnown && len(lp.master.Fixed) == 0 }

// round picks a route of the LP's solution for each vehicle, greedily, by a large λ and little overlap with those
// picked before. A depot gets about as many as it has in that solution. The result may miss or repeat tasks.
func round(lp *nodeLP) []model.Walk {
	m, support := lp.model, lp.master.Support()
	covered, vehiclesLeft := route.NewSet(len(m.Required)), make([]float64, len(m.Depots))
	for depot := range vehiclesLeft {
		vehiclesLeft[depot] = lp.master.Activity(master.Vehicles{Depot: depot})
	}
	var walks []model.Walk
	for range int(tol.Ceil(lp.vehicles())) {
		enoughLeft := min(0.5, slices.Max(vehiclesLeft))
		score := func(used master.RouteValue) float64 {
			if vehiclesLeft[used.Depot] < enoughLeft {
				return math.Inf(-1)
			}
			return (1 + used.Value) * float64(len(used.Tasks)-tuning.OverlapWeight*used.Serves(covered)) / float64(len(used.Tasks))
		}
		best := slices.MaxFunc(support, func(a, b master.RouteValue) int { return cmp.Compare(score(a), score(b)) })
		for _, task := range best.Tasks {
			covered.Add(int(task))
		}
		vehiclesLeft[best.Depot]--
		walks = append(walks, best.Walk(m))
	}
	return walks
}
