package exact

import (
	"context"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/tree"
)

// dive is the diving heuristic. It looks for a solution below a node by fixing one route after another,
// with column generation in between. The LP sees the whole fleet at once, so a dive packs vehicles more
// tightly than the metaheuristic can.
type dive struct {
	tree *searchTree
	// lp is that of a copy of the node. It works in the tree's master.
	lp      *nodeLP
	columns *columnGenerator
	// targetFleet is the most vehicles that the LP may use after a fixing.
	targetFleet float64
	// remoteness is, by task, the share of the duration limit that travel from and to the nearest depot takes.
	remoteness []float64
}

// diveIfDue dives from a solved node if dives have had less than their share of the work. flat is [brancher.flat].
// It overwrites the master, so the node's children must have been made.
func diveIfDue(ctx context.Context, t *searchTree, from *nodeLP, flat bool) error {
	if !diveIsDue(t.run, from, flat) {
		return nil
	}
	effort := &t.run.effort
	effort.fruitlessDives++
	lp := t.newLP(from.node.child(), from.bound)
	d := &dive{tree: t, lp: lp, columns: newColumnGenerator(t, lp), targetFleet: float64(lp.node.maxFleet), remoteness: remoteness(lp)}
	d.columns.estimating = true
	defer effort.rebook(&effort.dives, effort.trees)
	err := d.run(ctx)
	t.run.log.Debug("dive", "after", t.run.log.elapsed())
	return ignoreLimit(err)
}

func diveIsDue(r *run, lp *nodeLP, flat bool) bool {
	switch {
	case !looksForSolutions(lp) || lp.pruned(): // a rounding may just have closed the node
		return false
	case r.incumbent == nil:
		return r.effort.trees >= r.effort.dives
	case len(r.model.Required) <= tuning.SmallTasks:
		return false
	case designsSectors(r.model) && r.config.Options.Bool("search"):
		return false // there a rounding does as well, in a fraction of the time
	default:
		return r.effort.diveIsDue(lp.relativeGap(), flat && lp.goal.countsCost())
	}
}

// run fixes routes, solves what is left exactly if that is small, and lets the metaheuristic finish.
func (d *dive) run(ctx context.Context) error {
	r, lp, g := d.tree.run, d.lp, d.lp.goal
	if err := lp.master.Solve(ctx, false); err != nil {
		return err
	}
	if g.countsVehicles() && g.minFleet < g.maxFleet && !lp.pooled() {
		if err := d.relaxFleet(ctx); err != nil {
			return err
		}
	}
	fewLeft, err := d.fixRoutes(ctx)
	if err != nil {
		return err
	}
	walks, value, upperBound := round(lp), lp.value(), g.upperBound
	switch {
	case r.incumbent == nil:
		err = d.tree.offerIfIntegral(ctx)
	case fewLeft && (lp.pooled() || !r.pricer.HasBudgeted() && lp.node.pricingWork < tuning.MaxSubtreePricingWork):
		err = d.solveSubtree(ctx)
	}
	if err != nil {
		return err
	}
	improved := g.upperBound < upperBound
	if improved && r.incumbent.Vehicles <= len(walks) {
		walks = r.incumbent.Walks
	}
	if len(walks) == 0 || r.repair(ctx, walks, tuning.RepairIterationsPerTask) {
		return nil
	}
	// The LP's fleet was too small to repair. Try one more vehicle, if that could still improve on the incumbent.
	if g.countsVehicles() && g.countsCost() && g.upperBound > value+g.VehicleWeight {
		r.repair(ctx, append(walks, walks[0]), tuning.RepairIterationsPerTask)
	}
	return nil
}

// relaxFleet notes the LP's fleet as the target, then drops all rows but the service levels. An LP that must
// pay for a whole number of vehicles anyway has no reason to fill them, and its routes would waste time.
func (d *dive) relaxFleet(ctx context.Context) error {
	lp := d.lp
	d.targetFleet = d.fleet()
	if d.tree.run.incumbent == nil {
		d.targetFleet = float64(lp.goal.maxFleet)
	}
	lp.master.DropRows(func(_ int, row *master.Row) bool {
		_, isServiceLevel := row.Expression.(master.ServiceLevel)
		return !isServiceLevel
	})
	lp.node.windows, lp.node.maxFleet, lp.bound = nil, lp.goal.maxFleet, 0
	err := d.columns.generate(ctx)
	lp.bound = lp.value()
	return err
}

// fleet is the LP's number of vehicles, rounded up.
func (d *dive) fleet() float64 { return tol.Ceil(d.lp.vehicles()) }

// fixRoutes fixes routes until few tasks are left, and reports whether it got there. A fixing that makes
// the LP infeasible, too costly or too large a fleet is undone, and its route becomes tabu.
func (d *dive) fixRoutes(ctx context.Context) (fewLeft bool, err error) {
	lp := d.lp
	tasksToLeave := tuning.SmallTasks
	if d.tree.run.incumbent == nil {
		tasksToLeave = 0 // any solution will do, and a subtree would spend its work on finding the best
	}
	var tabu []*route.Route
	for lp.openTasks() > tasksToLeave {
		next := d.routeToFix(tabu)
		if next == nil || len(tabu) > tuning.MaxBacktracks {
			return false, nil
		}
		savedMaster, savedNode, savedBound := lp.master.Save(), *lp.node, lp.bound
		lp.master.Fix(next)
		if lp.pooled() {
			covered := lp.master.Covered()
			lp.node.pool = lp.node.pool.Filter(func(_ int, r *route.Route) bool { return r.Serves(covered) == 0 })
		}
		if err := d.columns.generate(ctx); err != nil {
			return false, err
		}
		if lp.feasible() && lp.value() < lp.goal.cutoff() && d.fleet() <= d.targetFleet {
			lp.bound = max(lp.bound, lp.value())
			continue
		}
		tabu = append(tabu, next)
		*lp.node, lp.bound = savedNode, savedBound
		lp.master.Load(savedMaster)
		if err := lp.master.Solve(ctx, false); err != nil {
			return false, err
		}
	}
	return true, nil
}

// routeToFix returns a feasible, elementary route of the LP's solution, or nil. It favours a large λ and remote tasks.
func (d *dive) routeToFix(tabu []*route.Route) *route.Route {
	r := d.tree.run
	var best *route.Route
	bestScore := 0.0
	for _, used := range d.lp.master.Support() {
		farthest := 0.0
		for _, task := range used.Tasks {
			farthest = max(farthest, d.remoteness[task])
		}
		score := used.Value * (1 + tuning.DiveNoise*r.random.Float64()) * (1 + tuning.RemotenessWeight*farthest)
		barred := slices.Contains(d.lp.master.Fixed, used.Route) || slices.Contains(tabu, used.Route)
		if score > bestScore && !barred && used.Elementary() && r.checker.Feasible(used.Route) {
			best, bestScore = used.Route, score
		}
	}
	return best
}

func remoteness(lp *nodeLP) []float64 {
	m := lp.model
	out, back := m.LeastMinutes(lp.node.depotNodes(m)...)
	shares := make([]float64, len(m.Required))
	for task, link := range m.Required {
		shares[task] = min(1, (out[m.Links[link].Tail]+back[m.Links[link].Head])/m.Params.Duration)
	}
	return shares
}

// solveSubtree runs branch-price-and-cut on the tasks that the fixed routes leave, for a limited work.
func (d *dive) solveSubtree(ctx context.Context) error {
	root := d.lp.node.child()
	root.master = new(d.lp.master.Save())
	root.eliminationGap = 0
	g := *d.tree.goal
	g.found = nil
	subtree := newEmptyTree(d.tree.run, &g, d.tree.master)
	subtree.history = d.tree.history
	subtree.nodes = tree.New(root, 0)
	for subtree.open() && subtree.meter.work < tuning.SubtreeWork && ctx.Err() == nil {
		if err := subtree.step(ctx); err != nil {
			return err
		}
	}
	return nil
}
