package exact

import (
	"context"
	"errors"
	"math"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// nodeSolver is the price-and-cut loop at one node. It calls the steps of doc.go in turn, and passes
// the results of each to the next.
type nodeSolver struct {
	tree     *searchTree
	lp       *nodeLP
	columns  *columnGenerator
	cuts     *cutSeparator
	reducer  *reducer
	brancher *brancher
}

func newNodeSolver(t *searchTree, n *node, bound float64) *nodeSolver {
	lp := t.newLP(n, bound)
	return &nodeSolver{
		tree: t, lp: lp,
		columns:  newColumnGenerator(t, lp),
		cuts:     &cutSeparator{tree: t, lp: lp},
		reducer:  &reducer{tree: t, lp: lp},
		brancher: &brancher{tree: t, lp: lp},
	}
}

// solve returns the node's bound and its children. The bound is valid even with an error.
func (s *nodeSolver) solve(ctx context.Context) (outcome, error) {
	s.lp.master.Load(*s.lp.node.master)
	children, err := s.priceAndCut(ctx)
	s.tree.meter.newPool = false
	return outcome{Bound: s.lp.bound, Children: children}, err
}

func (s *nodeSolver) priceAndCut(ctx context.Context) (children, error) {
	for initialBound := s.lp.bound; ; {
		if err := s.solveLPOrRollBack(ctx); err != nil || s.lp.pruned() {
			return nil, err
		}
		if err := s.tree.offerIfIntegral(ctx); err != nil || s.lp.pruned() {
			return nil, err
		}
		s.lp.master.DropSlackCuts()
		if s.lp.bound > initialBound && s.canWait() {
			return s.requeue(), nil
		}
		if children, err := s.brancher.branchOnFleet(ctx); children != nil || err != nil {
			return children, err
		}
		if urgentCandidates(s.lp) != nil {
			break
		}
		enumerated, err := s.reduce(ctx)
		if err != nil || s.lp.pruned() {
			return nil, err
		}
		if enumerated {
			continue
		}
		first := !s.lp.node.hasCuts
		if !s.separate(ctx) {
			break
		}
		if !first {
			if err := s.cutOnEstimates(ctx); err != nil {
				return nil, err
			}
		}
	}
	return s.branch(ctx)
}

// canWait reports whether the node's bound has risen well above the tree's. A better solution may
// then prune it before its turn comes again.
func (s *nodeSolver) canWait() bool {
	least := s.tree.nodes.OpenBound()
	return s.lp.bound-least > tuning.WaitingGapShare*(s.lp.goal.cutoff()-least)
}

// cutOnEstimates runs some rounds of cuts with heuristic pricing alone, if exact pricing is slow. They need no bound.
func (s *nodeSolver) cutOnEstimates(ctx context.Context) error {
	if s.lp.pooled() || s.columns.last.work < tuning.CheapPricingWork {
		return nil
	}
	estimator := newColumnGenerator(s.tree, s.lp)
	estimator.estimating = true
	for range tuning.UnprovenRounds {
		if err := estimator.generate(ctx); err != nil || !s.lp.feasible() || s.lp.value() >= s.lp.goal.cutoff() {
			return ignoreLimit(err)
		}
		s.lp.master.DropSlackCuts()
		if !s.separate(ctx) {
			break
		}
	}
	return nil
}

// solveLP runs column generation. If pricing is slow and can be made faster, it gives up early.
func (s *nodeSolver) solveLP(ctx context.Context) error {
	switch {
	case s.cuts.canRollBack():
		s.columns.maxLabellingWork = tuning.RollbackWork
	case s.countsRepeats():
		s.columns.maxLabellingWork = tuning.MaxWorkWithRepeats
	default:
		s.columns.maxLabellingWork = tuning.MaxLabellingWork
	}
	return s.columns.solve(ctx)
}

func (s *nodeSolver) countsRepeats() bool {
	return s.tree.run.pricer.HasBudgeted() && !s.lp.node.ignoresRepeats
}

// solveLPOrRollBack makes pricing faster for as long as it is too slow. It undoes the last
// round of cuts (Pecin et al. 2017), and then gives up counting repeats.
func (s *nodeSolver) solveLPOrRollBack(ctx context.Context) error {
	s.columns.slowestPricing = 0
	for {
		err := s.solveLP(ctx)
		switch tooSlow := errors.Is(err, pricing.ErrTooLarge); {
		case tooSlow && s.cuts.canRollBack():
			s.cuts.rollBack()
		case tooSlow && s.countsRepeats():
			s.lp.node.ignoresRepeats = true
			s.tree.run.log.Debug("repeats are too slow to count", "after", s.tree.run.log.elapsed())
		default:
			s.cuts.commit()
			return err
		}
	}
}

// reduce discards routes by their reduced cost, and reports whether the node has just moved to a pool.
// If it had one already, it tries to search it.
func (s *nodeSolver) reduce(ctx context.Context) (enumerated bool, err error) {
	enumerated, err = s.reducer.reduce(ctx, s.columns.last)
	if s.tree.meter.newPool = enumerated; enumerated || err != nil {
		s.cuts.restart()
		return enumerated, err
	}
	return false, s.searchPool(ctx)
}

// separate runs a round of cuts, and reports whether it has changed the LP.
func (s *nodeSolver) separate(ctx context.Context) bool {
	return s.cuts.separate(ctx, s.columns.slowestPricing)
}

// branch makes the node's children, and then looks for a solution if that is due.
func (s *nodeSolver) branch(ctx context.Context) (children, error) {
	children, err := s.brancher.strongBranch(ctx)
	switch {
	case err != nil:
	case children == nil:
		children, err = s.resolveIntegral(ctx)
	default:
		roundIfDue(ctx, s.tree.run, s.lp)
		err = s.tree.meter.collect(ctx)
	}
	if err != nil {
		return nil, err
	}
	return children, diveIfDue(ctx, s.tree, s.lp, s.brancher.flat)
}

// resolveIntegral handles an LP solution that has nothing fractional to branch on and yet does not close
// the node, as when a route repeats a task or is infeasible in its worst case. It tries, in turn: larger
// ng-sets, a Ryan-Foster branching on two tasks of such a route, and enumeration with higher limits.
func (s *nodeSolver) resolveIntegral(ctx context.Context) (children, error) {
	if s.lp.pooled() {
		return nil, master.ErrNumerical // a pool's routes in use are elementary and checked
	}
	if s.cuts.growNGSets(math.MaxInt) {
		return s.requeue(), nil
	}
	for _, used := range s.lp.master.Support() {
		if used.Elementary() && s.tree.run.checker.Feasible(used.Route) {
			continue
		}
		if children := s.brancher.branchWithin(used.Route); children != nil {
			return children, nil
		}
	}
	if err := s.reducer.enumerateAsLastResort(ctx, s.columns.last); err != nil {
		return nil, err
	}
	return s.requeue(), nil
}

// requeue returns the node, with the master as it stands, as its own only child.
func (s *nodeSolver) requeue() children {
	child := s.lp.node.child()
	child.master = new(s.lp.master.Save())
	return children{{Node: child, Bound: s.lp.bound}}
}
