package exact

import (
	"context"
	"errors"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/tree"
)

// searchTree is the branch-price-and-cut tree of one goal, with what its nodes share.
type searchTree struct {
	run    *run
	goal   *goal
	nodes  *tree.Tree[*node]
	master *master.Master
	meter  *workMeter

	// depots is the compact relaxation for a choice of depots, built on first use.
	depots  *depotRelaxation
	routes  routeCache
	history *branchingHistory
	// cutting says when a node is to try cuts, outside a pool and in one.
	cutting, poolCutting                                   backOff
	failedEnumeration, failedElimination, failedPoolSearch failure
	// wasted is the work of the enumerations that have failed.
	wasted int
}

func newSearchTree(r *run, g *goal) *searchTree {
	t := newEmptyTree(r, g, master.New(r.model, g.Objective, r.lp, &r.counts.lpSolves))
	t.nodes = tree.New(newRoot(r.model, g), g.depotCost+g.VehicleWeight*float64(g.minFleet))
	t.nodes.Plunge = 0 // best bound first: the heuristics look for solutions, and the tree raises the bound
	return t
}

// newEmptyTree returns a tree that has no root yet.
func newEmptyTree(r *run, g *goal, lp *master.Master) *searchTree {
	meter := &workMeter{run: r, master: lp, heuristics: !g.optimumKnown}
	return &searchTree{run: r, goal: g, master: lp, meter: meter, history: &branchingHistory{}}
}

func (t *searchTree) close() {
	if t != nil && t.depots != nil {
		t.depots.lp.Close()
	}
}

// Cutoff implements [tree.Problem].
func (t *searchTree) Cutoff() float64 { return t.goal.cutoff() }

func (t *searchTree) open() bool     { return t.nodes.Open() > 0 && !t.finished() }
func (t *searchTree) finished() bool { return t.nodes.Bound() >= t.Cutoff() }

// lowerBound returns the tree's bound on the goal.
func (t *searchTree) lowerBound() float64 { return t.provenBy(t.nodes.Bound()) }

// provenBy returns the bound on the goal that follows from the least bound of a node. That holds only up to
// the cutoff, since elimination and enumeration discard the routes that only solutions beyond it use.
func (t *searchTree) provenBy(bound float64) float64 {
	return t.goal.roundUp(min(bound, t.goal.improvementCutoff()))
}

// step solves one node.
func (t *searchTree) step(ctx context.Context) error { return t.nodes.Run(ctx, t, 1) }

// Expand implements [tree.Problem]. A node whose LP fails starts again. One that meets a limit is closed with
// the bound that it has. That bound stays in the tree's, and so prevents a proof.
func (t *searchTree) Expand(ctx context.Context, n *node, bound float64) (outcome, error) {
	t.run.counts.nodes++
	t.reportBound(bound)
	var result outcome
	var err error
	if n.master == nil {
		result, err = t.solveCompact(ctx, n, bound)
	} else {
		start := *n // solving changes the node
		result, err = newNodeSolver(t, n, bound).solve(ctx)
		if errors.Is(err, master.ErrNumerical) && start.restarts < tuning.MaxRestarts {
			result.Children, err = children{{Node: start.restarted(), Bound: result.Bound}}, nil
		}
	}
	switch {
	case ctx.Err() != nil:
		err = nil
	case isLimit(err):
		inDive := n.master != nil && len(n.master.Fixed) > 0 // a dive's nodes are no part of a proof
		if !inDive {
			t.run.whyOpen = "part of the search was left open: " + err.Error()
		}
		err = nil
	}
	t.run.log.Debug("node", "goal", t.goal.name(), "depth", n.depth, "bound", t.shown(result.Bound), "upper", t.shown(t.goal.upperBound),
		"children", len(result.Children), "open", t.nodes.Open(), "pool", n.poolSize(), "work", t.run.effort.trees, "after", t.run.log.elapsed())
	return result, err
}

// shown returns a value of the goal as the user knows it.
func (t *searchTree) shown(value float64) float64 {
	if t.goal.countsCost() {
		return t.run.model.InstanceCost(value)
	}
	return value
}

// newLP returns the relaxation of a node. It does not load the master.
func (t *searchTree) newLP(n *node, bound float64) *nodeLP {
	return &nodeLP{model: t.run.model, goal: t.goal, node: n, master: t.master, meter: t.meter, bound: bound}
}

var errInstanceTooLarge = errors.New("the instance is too large")

// isLimit reports whether err says only that a step was too large or too ill-conditioned. The run can go on without it.
func isLimit(err error) bool {
	return errors.Is(err, master.ErrNumerical) || errors.Is(err, pricing.ErrTooLarge) || errors.Is(err, errInstanceTooLarge)
}

func ignoreLimit(err error) error {
	if isLimit(err) {
		return nil
	}
	return err
}
