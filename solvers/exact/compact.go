package exact

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/cuts"
	"example.com/arclab/solvers/internal/model"
)

// solveCompact is a node's first stage: a relaxation with variables for links, which needs no pricing.
// It often proves the incumbent optimal by itself. Otherwise the node branches on depots or the fleet,
// or has one child that starts column generation from the relaxation's duals.
func (t *searchTree) solveCompact(ctx context.Context, n *node, bound float64) (outcome, error) {
	m := t.run.model
	result := outcome{Bound: bound}
	duals := &master.SavedDuals{Tasks: make([]float64, len(m.Required)), Rows: map[*master.Row]float64{}}
	var cutRows []*master.Row
	if designsSectors(m) {
		value, err := t.solveDepotRelaxation(ctx, n)
		if err != nil {
			return result, err
		}
		result.Bound = max(bound, value)
		if result.Bound < t.Cutoff() {
			result.Children = t.depots.branch(n, t.goal, result.Bound)
		}
	} else {
		var err error
		if result.Bound, cutRows, err = t.solveOneIndex(ctx, n, bound, duals); err != nil {
			return result, err
		}
	}
	if result.Bound >= t.Cutoff() || result.Children != nil {
		return result, nil
	}
	if t.run.pricer == nil {
		return result, fmt.Errorf("routes are priced for at most %d required links and %d nodes: %w", tuning.MaxTasks, tuning.MaxNodes, errInstanceTooLarge)
	}
	child := n.child()
	if designsSectors(m) && !m.Directed { // on one-way links alone, balance leaves parity nothing to add
		child.deadheadCuts, cutRows = cuts.NewSeparator(m, n.depotNodes(m)), t.balanceRows()
	}
	child.master, child.duals, child.ngSets = t.initialMaster(n, cutRows), duals, t.run.initialNGSets()
	if designsSectors(m) {
		t.depots.copyDuals(duals, child.master)
		probed, err := t.depots.probe(ctx, t.Cutoff(), tuning.ProbeNodes)
		if err = ignoreLimit(err); err != nil {
			return result, err
		}
		result.Bound = max(result.Bound, probed)
	} else if t.goal.countsCost() {
		duals.Rows[child.master.Rows[len(cutRows)]] = t.goal.VehicleWeight // the fleet's row
	}
	result.Children = children{{Node: child, Bound: result.Bound}}
	return result, nil
}

// balanceRows returns the master's rows of balance, by node, which keep cuts on deadheading as strong as they are
// without one-way links.
func (t *searchTree) balanceRows() []*master.Row {
	m := t.run.model
	if m.Undirected() || !t.goal.countsCost() || t.run.pricer == nil {
		return nil
	}
	rows := make([]*master.Row, m.Graph.Nodes())
	for node := range rows {
		rows[node] = &master.Row{Expression: master.Balance{Node: node}}
	}
	return rows
}

// solveOneIndex returns the bound of the one-index relaxation at the root, and the rows that the master starts
// with, whose duals it enters in duals. The bound is valid even with an error. After a numerical failure the node
// goes on with the bound so far.
func (t *searchTree) solveOneIndex(ctx context.Context, n *node, bound float64, duals *master.SavedDuals) (float64, []*master.Row, error) {
	m := t.run.model
	n.deadheadCuts = cuts.NewSeparator(m, n.depotNodes(m))
	relaxation := &oneIndexRelaxation{model: m, lp: t.run.lp, separator: n.deadheadCuts, counts: t.run.counts}
	defer func() { t.run.effort.trees += relaxation.work }()
	switch {
	case t.goal.countsCost():
		vehicleCosts := t.goal.VehicleWeight * float64(n.minFleet)
		relaxation.raised = func(deadheading float64) { t.reportBound(vehicleCosts + deadheading) }
		err := relaxation.boundCost(ctx, n.minFleet, t.goal.cutoff()-vehicleCosts)
		balance := t.balanceRows()
		if balance != nil {
			relaxation.copyBalanceDuals(duals, balance)
		}
		return max(bound, vehicleCosts+relaxation.bound), append(relaxation.bindingCuts(duals), balance...), ignoreLimit(err)
	case n.minFleet > tuning.MaxCompactFleet:
		return bound, nil, nil
	}
	fewest, err := relaxation.fewestVehicles(ctx, n.minFleet, int(t.goal.upperBound)-1)
	n.minFleet = max(n.minFleet, min(fewest, n.maxFleet))
	return max(bound, float64(fewest)), nil, ignoreLimit(err)
}

// solveDepotRelaxation returns the optimum of the depot relaxation at a node. After a numerical
// failure it tries once more on a new LP, which has no old basis to go wrong from.
func (t *searchTree) solveDepotRelaxation(ctx context.Context, n *node) (float64, error) {
	m := t.run.model
	if len(m.Depots)*len(m.Links) > tuning.MaxSitesTimesLinks {
		return 0, fmt.Errorf("sites times links are more than %d: %w", tuning.MaxSitesTimesLinks, errInstanceTooLarge)
	}
	solve := func() (float64, error) {
		if t.depots == nil {
			lp, err := t.run.openLP()
			if err != nil {
				return 0, err
			}
			t.depots = newDepotRelaxation(m, t.goal, lp)
		}
		t.run.counts.lpSolves++
		return t.depots.solve(ctx, n)
	}
	value, err := solve()
	if errors.Is(err, master.ErrNumerical) {
		t.depots.lp.Close()
		t.depots = nil
		return solve()
	}
	return value, err
}

// initialMaster returns the first restricted master for a node whose depots are decided.
// Its columns are the incumbent's routes and the cached ones.
func (t *searchTree) initialMaster(n *node, cutRows []*master.Row) *master.State {
	m, incumbent := t.run.model, t.run.incumbent.WalksOrNil()
	fleet := &master.Row{Expression: master.Vehicles{Depot: master.AnyDepot}, Lower: float64(n.minFleet), Upper: float64(n.maxFleet)}
	if !t.goal.countsCost() { // a bound on the objective itself would hide all progress below it
		fewest, _ := m.FleetRange()
		fleet.Lower = float64(fewest)
	}
	state := &master.State{Rows: slices.Concat(cutRows, []*master.Row{fleet}, t.goal.sideRows)}
	for depot, decision := range n.depots {
		state.Open = append(state.Open, decision == depotOpen)
		if decision == depotOpen && slices.Contains(m.Depots[depot].Outside, true) {
			state.Rows = append(state.Rows, master.AtMost(master.ServiceLevel{Depot: depot}, 0)) // (3.9)
		}
	}
	atClosedDepot := func(r *route.Route) bool { return !state.Open[r.Depot] }
	state.Routes = slices.DeleteFunc(append(routesOf(m, incumbent), t.routes...), atClosedDepot)
	routeCosts := t.goal.upperBound - t.goal.fixedCost(n)
	state.BigM = max(1, tuning.InitialBigM*routeCosts/float64(max(n.minFleet, len(incumbent))))
	return state
}

func routesOf(m *model.Model, walks []model.Walk) []*route.Route {
	routes := make([]*route.Route, len(walks))
	for i, walk := range walks {
		routes[i] = route.FromWalk(m, walk)
	}
	return routes
}

// routeCache holds the latest elementary routes that LP solutions have used, to start the master of another set of depots.
type routeCache []*route.Route

func (c *routeCache) add(support []master.RouteValue) {
	routes := *c
	for _, used := range support {
		if used.Elementary() && !slices.Contains(routes, used.Route) {
			routes = append(routes, used.Route)
		}
	}
	*c = routes[max(0, len(routes)-tuning.MaxCachedRoutes):]
}

// optimumOf solves a compact relaxation and returns its optimum, +Inf if it is infeasible.
func optimumOf(ctx context.Context, lp *highs.Model) (float64, error) {
	result, err := lp.SolveLP(ctx, highs.LP{})
	switch {
	case err != nil:
		return 0, err
	case result.Status == highs.Optimal:
		return result.Objective, nil
	case result.Status == highs.Infeasible:
		return math.Inf(1), nil
	case result.Status == highs.Stopped:
		return 0, ctx.Err()
	default:
		return 0, master.ErrNumerical
	}
}
