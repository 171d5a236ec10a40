package exact

import (
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// columnGenerator solves a node's LP over all routes, and raises the node's bound on the way.
type columnGenerator struct {
	lp      *nodeLP
	pricer  *pricing.Pricer
	checker *route.Checker
	log     progressLog
	counts  *counts
	// reportBound is told the node's bound when that may have risen.
	reportBound func(float64)
	// estimating says that no bound is needed, so that pricing may stop early. maxIterations, if positive, then limits the LP solves.
	estimating    bool
	maxIterations int
	// maxLabellingWork is where a labelling gives up.
	maxLabellingWork int

	// last is the result of exact pricing in the last call of generate.
	last lagrangian
	// slowestPricing is the most work that one pricing has taken since the field was last cleared.
	slowestPricing int
}

// lagrangian is the Lagrangian relaxation of the master at some duals. If c̄ ≤ 0 bounds the reduced cost of
// every route from below, and a solution has at most K routes, then it costs at least
//
//	bound = constant + K × c̄.
type lagrangian struct {
	costs           *route.ReducedCosts
	constant, bound float64
	// work is what the last exact pricing took.
	work int
}

// pricingLevel says how thorough a pricing is. Column generation moves up a level when one finds nothing.
type pricingLevel int

const (
	narrowHeuristic pricingLevel = iota
	wideHeuristic
	// fruitfulScenarios is exact, but only in the scenarios that have given columns.
	fruitfulScenarios
	exactPricing
)

// beams gives [pricing.Request.Beam] by level.
var beams = [...]int{narrowHeuristic: tuning.NarrowBeam, wideHeuristic: tuning.WideBeam, exactPricing: 0}

// pricingState lasts from one iteration of column generation to the next.
type pricingState struct {
	level pricingLevel
	// skippedHeuristics says that the level has jumped to exact pricing once, as the LP value neared the bound.
	skippedHeuristics bool
	smoothing         smoothing
	// unsmoothed says that this iteration prices the LP's own duals.
	unsmoothed bool
}

func newColumnGenerator(t *searchTree, lp *nodeLP) *columnGenerator {
	return &columnGenerator{
		lp: lp, pricer: t.run.pricer, checker: t.run.checker, log: t.run.log,
		counts: t.run.counts, reportBound: t.reportBound, maxLabellingWork: tuning.MaxLabellingWork,
	}
}

// solve generates columns until the node is pruned, or the LP's solution uses no artificial column
// and, in a pool, no infeasible route.
func (g *columnGenerator) solve(ctx context.Context) error {
	lp := g.lp
	for {
		if err := g.generate(ctx); err != nil || lp.pruned() {
			return err
		}
		if !lp.feasible() {
			if lp.master.BigM > tuning.MaxBigM*max(1, lp.goal.upperBound) {
				return master.ErrNumerical
			}
			lp.master.RaiseBigM(tuning.BigMGrowth)
			continue
		}
		if changed, err := g.checkPooledSupport(ctx); err != nil || !changed {
			return err
		}
	}
}

// generate is the loop of column generation: solve the restricted master, price, add columns.
func (g *columnGenerator) generate(ctx context.Context) error {
	lp := g.lp
	state := &pricingState{smoothing: newSmoothing(lp.master.RestoreDuals(lp.node.duals), lp.bound)}
	state.level = g.firstLevel(narrowHeuristic)
	g.last.bound = math.Inf(-1)
	var values []float64
	for {
		if err := lp.master.Solve(ctx, len(values) > 0); err != nil {
			return err
		}
		values = append(values, lp.value())
		if g.estimating && (g.stalled(values) || len(values) == g.maxIterations) {
			return nil
		}
		// Once the LP's value has settled its duals may be optimal, which smoothing would take many iterations to find.
		state.unsmoothed = !state.unsmoothed && g.settled(values)
		routes, err := g.findColumns(ctx, state)
		if err != nil || len(routes) == 0 {
			if centre := state.smoothing.centre; centre != nil && !lp.pooled() {
				lp.node.duals = lp.master.SaveDuals(centre)
			}
			return err
		}
		if target := lp.targetColumns(); len(lp.master.Routes) > tuning.ColumnOverflow*target && g.maxIterations == 0 {
			lp.master.ShrinkTo(target)
		}
		lp.master.AddRoutes(routes...)
		g.counts.columns += len(routes)
	}
}

// firstLevel returns the level to price at next. That is a heuristic only if labelling in full is costly.
func (g *columnGenerator) firstLevel(heuristic pricingLevel) pricingLevel {
	switch {
	case g.lp.pooled():
		return exactPricing
	case g.estimating && g.lp.node.pricingWork > tuning.CostlyPricingWork:
		return wideHeuristic
	case g.lp.node.pricingWork == 0 || g.lp.node.pricingWork > tuning.CostlyPricingWork:
		return heuristic
	case g.pricer.HasBudgeted():
		return fruitfulScenarios
	default:
		return exactPricing
	}
}

// converged reports whether a lower bound is so near the LP value that more columns would gain little.
func (g *columnGenerator) converged(bound float64) bool {
	value := g.lp.value()
	return value-bound < tuning.ConvergedGapShare*(g.lp.goal.cutoff()-value)
}

// settled reports whether the last iteration has lowered the LP value by little, and that is below the cutoff.
func (g *columnGenerator) settled(values []float64) bool {
	last := len(values) - 1
	return last > 0 && values[last-1]-values[last] < tuning.SettledGapShare*(g.lp.goal.cutoff()-values[last])
}

// stalled reports whether an estimate's LP value is nearly back at the bound, or has stopped falling.
func (g *columnGenerator) stalled(values []float64) bool {
	value := g.lp.value()
	expectedFall := value - g.lp.bound
	if earlier := len(values) - 1 - tuning.DiveStallRounds; earlier >= 0 {
		expectedFall = min(expectedFall, values[earlier]-value)
	}
	return g.lp.feasible() && expectedFall < tuning.DiveStallGapShare*(g.lp.goal.cutoff()-value)
}

// findColumns returns routes of negative reduced cost in the LP, or none if column generation is to end.
// When a pricing finds none it tries again, first with less smoothing and then at a higher level.
func (g *columnGenerator) findColumns(ctx context.Context, state *pricingState) ([]*route.Route, error) {
	lp := g.lp
	lpDuals := lp.master.Duals()
	lpCosts, _ := lp.master.Relax(lpDuals)
	if g.converged(lp.bound) && !g.estimating && !state.skippedHeuristics {
		state.level, state.skippedHeuristics = exactPricing, true
	}
	for attempt := 1; ; attempt++ {
		duals, smoothed := lpDuals, false
		if !lp.pooled() && !state.unsmoothed {
			duals, smoothed = state.smoothing.apply(lpDuals, attempt)
		}
		columns, err := g.price(ctx, duals, state)
		if err != nil || lp.pruned() {
			return nil, err
		}
		exactLabelling := state.level == exactPricing && !lp.pooled()
		if exactLabelling && g.converged(g.last.bound) {
			return nil, nil
		}
		if routes := g.improving(columns, lpCosts); len(routes) > 0 {
			if state.level >= fruitfulScenarios {
				state.level = g.firstLevel(wideHeuristic)
			}
			state.smoothing.succeeded()
			return routes, nil
		}
		switch {
		case smoothed:
			state.smoothing.mispriced()
		case g.estimating && state.level >= wideHeuristic, state.level == exactPricing:
			return nil, nil
		default:
			if state.level++; state.level == fruitfulScenarios && !g.pricer.HasBudgeted() {
				state.level++
			}
			state.smoothing.estimate = lp.bound // the weaker heuristic's estimates were too high
			attempt = 0
		}
	}
}

// price solves the pricing problem at the given duals. If it does so exactly, it raises the node's bound.
func (g *columnGenerator) price(ctx context.Context, duals master.Duals, state *pricingState) ([]pricing.Column, error) {
	lp := g.lp
	costs, constant := lp.master.Relax(duals)
	constant += lp.goal.fixedCost(lp.node)
	before := g.pricer.Work
	columns, least, err := g.callPricer(ctx, costs, state.level)
	if err != nil {
		return nil, err
	}
	work := g.pricer.Work - before
	g.slowestPricing = max(g.slowestPricing, work)
	if state.level == fruitfulScenarios || state.level == exactPricing && !g.pricer.HasBudgeted() {
		lp.node.pricingWork = work
	}
	if state.level == exactPricing {
		g.last.work = work
		// The duals with the best bound are kept. A pool needs the latest instead.
		bound := constant + lp.goal.maxRoutes(lp.node)*least
		if bound >= g.last.bound || lp.pooled() {
			g.last.costs, g.last.constant, g.last.bound = costs, constant, bound
		}
		if lp.bound = max(lp.bound, g.last.bound); !g.estimating {
			g.reportBound(lp.bound)
		}
	}
	state.smoothing.update(duals, constant+lp.vehicles()*least)
	return columns, lp.meter.collect(ctx)
}

// callPricer returns columns of negative reduced cost and the least reduced cost, from the node's pool or by labelling.
func (g *columnGenerator) callPricer(ctx context.Context, costs *route.ReducedCosts, level pricingLevel) ([]pricing.Column, float64, error) {
	limit := tuning.BaseNewColumns + len(g.lp.model.Required)/tuning.TasksPerNewColumn
	if pool := g.lp.node.pool; pool != nil {
		g.pricer.Work += len(pool.Routes) * (tuning.WorkPerPoolRoute + len(costs.Subsets)/tuning.PoolSubsetsPerWork)
		columns, least := pool.Price(g.lp.model, costs, tuning.PoolColumnFactor*limit)
		return columns, least, nil
	}
	request := g.lp.request(ctx, costs)
	request.Beam, request.OnlyFruitful, request.MaxWork = beams[level], level < exactPricing, g.maxLabellingWork
	return g.pricer.Price(ctx, request, limit)
}

// improving returns the routes whose reduced cost is negative at the LP's own duals. A route that the LP has
// already can look slightly negative, within the engine's tolerance, and is not added again.
func (g *columnGenerator) improving(columns []pricing.Column, lpCosts *route.ReducedCosts) []*route.Route {
	var routes []*route.Route
	for _, column := range columns {
		reducedCost := column.ReducedCost
		if !g.lp.pooled() {
			reducedCost = lpCosts.Of(g.lp.model, column.Route) // pricing may have used smoothed duals
		}
		same := func(r *route.Route) bool {
			return r.Depot == column.Route.Depot && slices.Equal(r.Moves, column.Route.Moves)
		}
		if reducedCost < -tol.Violation || reducedCost < -tol.ReducedCost && !slices.ContainsFunc(g.lp.master.Routes, same) {
			routes = append(routes, column.Route)
		}
	}
	return routes
}
