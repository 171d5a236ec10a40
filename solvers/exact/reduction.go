package exact

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// reducer shrinks a node by reduced costs. A solution that uses a route of reduced cost c̄ costs at least
// the Lagrangian bound plus c̄, so a route with c̄ ≥ gap = cutoff − bound is in no improving solution.
// The reducer eliminates the moves that only such routes use. Once the other routes
// are few enough, it enumerates them into a pool.
type reducer struct {
	tree *searchTree
	lp   *nodeLP
}

func (r *reducer) gap(at lagrangian) float64 { return r.lp.goal.cutoff() - at.bound }

// gapIsLarge reports whether so many routes lie within the gap that no reduction is worth a try.
func (r *reducer) gapIsLarge(at lagrangian) bool {
	return r.lp.openTasks() > tuning.SmallTasks && r.gap(at) > tuning.LargeGap*r.lp.master.Value/float64(len(r.lp.model.Required))
}

// reduce applies the reductions that are due, and reports whether the node has just moved to a pool.
// A reduction that meets its limit is no error.
func (r *reducer) reduce(ctx context.Context, at lagrangian) (enumerated bool, err error) {
	switch {
	case r.lp.pooled():
		r.shrinkPool(at)
		return false, nil
	case r.gapIsLarge(at):
		return false, nil
	}
	t, gap, request := r.tree, r.gap(at), r.lp.request(ctx, at.costs)
	request.MaxWork = r.enumerationWork(at)
	affordable := t.wasted <= tuning.WasteAllowance+t.meter.work/tuning.WasteDivisor
	if t.run.config.Options.Bool("enumerate") && affordable && t.failedEnumeration.allowsAnother(gap, request.MaxWork) {
		before := t.run.pricer.Work
		err := r.enumerate(ctx, request, gap, tuning.MaxPoolRoutes)
		if !isLimit(err) {
			return err == nil, err
		}
		t.failedEnumeration, t.wasted = failure{gap, request.MaxWork}, t.wasted+t.run.pricer.Work-before
		if errors.Is(err, pricing.ErrTooManyRoutes) {
			t.failedEnumeration.work = tuning.MaxLabellingWork // more work would not help
		}
	}
	return false, ignoreLimit(r.eliminate(ctx, at))
}

// enumerationWork returns the work that a try at enumeration may take.
func (r *reducer) enumerationWork(at lagrangian) int {
	work := tuning.EnumerationBaseWork + r.tree.meter.work/tuning.EnumerationWorkDivisor
	switch {
	case len(r.lp.model.Required) <= tuning.SmallTasks:
		work += tuning.EnumerationPricings*at.work + tuning.SmallEnumerationWork
	case !r.lp.node.hasCuts:
		work += tuning.QuickEnumerationPricings * at.work
	default:
		work += tuning.EnumerationPricings * at.work
	}
	if inDive := len(r.lp.master.Fixed) > 0; inDive {
		return min(work, tuning.SubtreeWork/2)
	}
	return min(work, tuning.EnumerationCap+r.tree.meter.work/tuning.EnumerationCapDivisor)
}

// eliminate closes time windows, if pricing is slow and the gap has shrunk since the last time.
func (r *reducer) eliminate(ctx context.Context, at lagrangian) error {
	t, n, gap, request := r.tree, r.lp.node, r.gap(at), r.lp.request(ctx, at.costs)
	shrunk := n.eliminationGap == 0 || gap < tuning.EliminationRetry*n.eliminationGap
	if !n.hasCuts || at.work < tuning.EliminationFromWork || !shrunk || !t.failedElimination.allowsAnother(gap, t.meter.work) {
		return nil
	}
	n.eliminationGap, request.MaxWork = gap, tuning.EliminationPricings*at.work
	windows, err := t.run.pricer.Eliminate(ctx, request, gap)
	t.run.log.Debug("elimination", "gap", gap, "windows", windows.Len(), "complete", err == nil, "after", t.run.log.elapsed())
	if err != nil {
		t.failedElimination = failure{gap, t.meter.work}
		return err
	}
	n.windows = windows
	return nil
}

// enumerateAsLastResort enumerates whatever the gap and the options, and with higher limits.
func (r *reducer) enumerateAsLastResort(ctx context.Context, at lagrangian) error {
	request := r.lp.request(ctx, at.costs)
	request.MaxWork *= tuning.LastResortFactor
	return r.enumerate(ctx, request, r.gap(at), tuning.LastResortFactor*tuning.MaxPoolRoutes)
}

// enumerate moves the node to a pool of all routes within the gap. The master restarts with
// the rows in their form for a pool, and the routes of least reduced cost.
func (r *reducer) enumerate(ctx context.Context, request pricing.Request, gap float64, maxRoutes int) error {
	lp, run := r.lp, r.tree.run
	routes, err := run.pricer.Enumerate(ctx, request, gap, maxRoutes)
	run.log.Debug("enumeration", "gap", gap, "routes", len(routes), "complete", err == nil, "after", run.log.elapsed())
	if err != nil {
		return err
	}
	state := master.State{Fixed: lp.master.Fixed, Open: lp.master.Open, Pooled: true, BigM: lp.master.BigM}
	// Final walks are the same in every node, so a branching on them stays valid: see walkCost in package pricing.
	lp.node.finalWalks = !slices.ContainsFunc(routes, func(pooled *route.Route) bool { return !run.checker.Feasible(pooled) })
	for _, row := range lp.master.Rows {
		state.Rows = append(state.Rows, row.ForPool(lp.node.finalWalks)...)
	}
	lp.node.pool = restrictPool(lp.model, &pricing.Pool{Routes: routes}, state.Rows)
	reducedCost := make(map[*route.Route]float64, len(routes))
	for _, pooled := range lp.node.pool.Routes {
		reducedCost[pooled] = request.ReducedCosts.Of(lp.model, pooled)
	}
	byReducedCost := func(a, b *route.Route) int { return cmp.Compare(reducedCost[a], reducedCost[b]) }
	sorted := slices.SortedStableFunc(slices.Values(lp.node.pool.Routes), byReducedCost)
	state.Routes = slices.Concat(state.Fixed, sorted[:min(len(sorted), lp.targetColumns())])
	lp.master.Load(state)
	return nil
}

// shrinkPool is reduced-cost fixing in a pool: it drops the routes beyond the gap.
func (r *reducer) shrinkPool(at lagrangian) {
	n, gap := r.lp.node, r.gap(at)
	costs := n.pool.ReducedCosts(r.lp.model, at.costs)
	smaller := n.pool.Filter(func(i int, _ *route.Route) bool { return costs[i] < gap })
	if 100*len(smaller.Routes) < tuning.SharedPoolPercent*len(costs) {
		n.pool = smaller
	}
}

// restrictPool returns the pool without the routes that a branching decision among rows excludes.
func restrictPool(m *model.Model, pool *pricing.Pool, rows []*master.Row) *pricing.Pool {
	decisions := slices.DeleteFunc(slices.Clone(rows), func(row *master.Row) bool { return row.IsCut })
	return pool.Filter(func(_ int, r *route.Route) bool { return !excluded(m, r, decisions) })
}
