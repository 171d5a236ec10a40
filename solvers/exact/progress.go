package exact

import "example.com/arclab/problem"

// fleetBound is the statistic that holds the proven least number of vehicles, where the fleet is minimised.
const fleetBound = "fleet_bound"

// counts are the work of a solve as a paper would table it, with that of its dives and of its calls of bc.
type counts struct{ nodes, cuts, columns, lpSolves int }

func (r *run) addStatistics(solution *problem.Solution) {
	c := r.counts
	solution.Statistics = map[string]float64{
		"nodes": float64(c.nodes), "cuts": float64(c.cuts), "columns": float64(c.columns), "lp_solves": float64(c.lpSolves),
	}
	if r.fleetTree != nil && solution.Solved() && r.model.MinimisesFleet() {
		fewest := float64(len(solution.Routes))
		if solution.Status != problem.Optimal {
			fewest = min(fewest, float64(r.fewestVehicles()))
		}
		solution.Statistics[fleetBound] = fewest
	}
	if t := r.costTree; t != nil {
		r.model.AddRootBound(solution, t.provenBy(t.nodes.RootBound()))
	}
}

// addBranchAndCut counts the work behind an answer of the solver bc.
func (c *counts) addBranchAndCut(solution *problem.Solution) {
	c.nodes += int(solution.Statistics["nodes"])
	c.cuts += int(solution.Statistics["cuts"])
	c.lpSolves += int(solution.Statistics["lp_solves"])
}

// reportBound enters the run's bound in the trace, given the bound so far of the node that the tree is expanding.
// Only the run's cost tree bounds the optimal cost.
func (t *searchTree) reportBound(nodeBound float64) {
	if r := t.run; t == r.costTree {
		r.config.ReportBound(r.model.InstanceBound(t.provenBy(t.nodes.BoundWith(nodeBound)), r.incumbent))
	}
}
