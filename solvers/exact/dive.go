package exact

import (
	"context"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/internal/tree"
)

const (
	// proofsPerDive is how much more work the proofs get than the dives.
	proofsPerDive = 3
	// restTasks is how many open tasks a dive leaves to a small tree of its own.
	restTasks = 36
	restWork  = second / 2
	// mostRetreats is how often a dive may take back a route that spoilt the LP.
	mostRetreats = 4
)

// diveIfDue looks for a solution below the node by fixing one route after another. The
// LP sees the whole fleet, so it packs vehicles tighter than the search can. It spoils the master.
func (e *expansion) diveIfDue(ctx context.Context) error {
	r := e.run
	if e.goal.breaksTies || e.node.fixed() || len(r.model.Required) <= restTasks || r.work < proofsPerDive*r.diveWork {
		return nil
	}
	before := r.work
	dive := &expansion{proof: e.proof, node: e.node.child(), bound: e.bound, diving: true}
	err := dive.descend(ctx)
	r.diveWork, r.work = r.diveWork+r.work-before, before
	r.log.Debug("dive", "value", e.value(), "work", r.diveWork/1e6, "fixed", len(e.master.Fixed), "after", r.elapsed())
	return unlessGivenUp(err)
}

func (n *node) fixed() bool { return n.state != nil && len(n.state.Fixed) > 0 }

func (e *expansion) descend(ctx context.Context) error {
	var refused []*route.Route
	e.master.RaisePenalty(penaltyGrowth)
	for {
		if err := e.master.Solve(ctx, false); err != nil {
			return err
		}
		if err := e.harvest(ctx); err != nil {
			return err
		}
		if len(e.run.model.Required)-e.master.Covered().Len() <= restTasks {
			return e.solveRest(ctx)
		}
		next := e.routeToFix(refused)
		if next == nil {
			return nil
		}
		before, pool, guess, bound := e.master.Save(), e.node.pool, e.node.guess, e.bound
		if e.master.Fix(next); pool != nil {
			covered := e.master.Covered()
			e.node.pool = pool.Filter(func(_ int, r *route.Route) bool { return r.Serves(covered) == 0 })
		}
		if err := e.generateColumns(ctx); err != nil {
			return err
		}
		if e.master.Artificial() <= tol.Integer && e.value() < e.Cutoff() {
			e.bound = max(e.bound, e.value())
			continue
		}
		if refused = append(refused, next); len(refused) > mostRetreats {
			return nil
		}
		e.master.Load(before)
		e.node.pool, e.node.guess, e.bound = pool, guess, bound
	}
}

// routeToFix favours large values, with some chance so that dives differ.
func (e *expansion) routeToFix(refused []*route.Route) *route.Route {
	var best *route.Route
	most := 0.0
	for _, share := range e.master.Support() {
		appeal := share.Value * (1 + e.run.random.Float64()/2)
		if share.Value > 1-tol.Integer {
			appeal++
		}
		taken := slices.Contains(e.master.Fixed, share.Route) || slices.Contains(refused, share.Route)
		if appeal > most && !taken && share.Elementary() && e.run.checker.Fits(share.Route) {
			best, most = share.Route, appeal
		}
	}
	return best
}

// solveRest gives the tasks that are left a tree of their own, for a limited time.
func (e *expansion) solveRest(ctx context.Context) error {
	root := e.node.child()
	root.state = new(e.master.Save())
	root.retryReductions()
	rest := &proof{run: e.run, goal: e.goal, master: e.master, separator: e.separator, gains: e.gains}
	rest.tree = tree.New(root, e.goal.offset)
	for rest.open() && rest.work < restWork && ctx.Err() == nil {
		if err := rest.step(ctx); err != nil {
			return err
		}
	}
	return nil
}
