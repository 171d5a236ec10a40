package exact

import (
	"context"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/cuts"
	"example.com/arclab/solvers/internal/model"
	"example.com/arclab/solvers/internal/tree"
)

// node is a node of a search tree. It is in one of three stages: compact (no master yet), ng-routes,
// or a pool of enumerated routes. A child starts as a shallow copy of its parent.
type node struct {
	depth int
	// depots, minFleet and maxFleet hold the branching decisions on depots and on the fleet size.
	depots             []depotState
	minFleet, maxFleet int

	// master is the restricted master from which the node starts. It is nil in the compact stage.
	master *master.State
	// duals are the best known. Dual smoothing starts from them.
	duals  *master.SavedDuals
	ngSets *pricing.NGSets
	// deadheadCuts, if set, separates parity and capacity cuts. The latter hold only for the node's open depots.
	deadheadCuts *cuts.Separator
	// windows holds the moves that elimination has left.
	windows pricing.Windows
	// eliminationGap is the gap at the last elimination, or 0 if there was none.
	eliminationGap float64
	// pool, once set, holds every route that an improving solution of the node can use.
	pool *pricing.Pool
	// hasCuts says that the node or an ancestor has had a round of cuts.
	hasCuts bool
	// finalWalks says that all routes of the pool are feasible, so that the checker changes none.
	finalWalks bool
	// ignoresRepeats says that pricing has proved too slow with the repeats of the budgeted scenarios.
	ignoresRepeats bool
	// pricingWork is what the last labelling of the fruitful scenarios took, or 0 if there was none.
	pricingWork int
	// stalls counts the last branchings in a row, on the way to this node, that have hardly raised the LP value.
	stalls int
	// restarts counts how often the LP of this node or an ancestor has failed.
	restarts int
}

type (
	children = []tree.Child[*node]
	outcome  = tree.Outcome[*node]
)

func newRoot(m *model.Model, g *goal) *node {
	state := depotUndecided
	if g.depotCost == 0 {
		state = depotOpen // a free depot is no decision
	}
	return &node{depots: slices.Repeat([]depotState{state}, len(m.Depots)), minFleet: g.minFleet, maxFleet: g.maxFleet}
}

func (n *node) child() *node {
	child := *n
	child.depth++
	return &child
}

// restarted returns the node without the routes, basis and duals that led its LP into numerical trouble.
// Column generation then takes another path to the same optimum.
func (n *node) restarted() *node {
	child, state := n.child(), *n.master
	state.Routes, state.Basis = slices.Clip(state.Fixed), highs.Basis{}
	state.BigM *= tuning.RestartBigMFactor
	child.master, child.duals = &state, nil
	child.restarts++
	return child
}

func (n *node) openDepots() []int {
	var open []int
	for depot, decision := range n.depots {
		if decision == depotOpen {
			open = append(open, depot)
		}
	}
	return open
}

// depotNodes returns the nodes of the network at which the open depots stand.
func (n *node) depotNodes(m *model.Model) []int {
	nodes := n.openDepots()
	for i, depot := range nodes {
		nodes[i] = m.Depots[depot].Node
	}
	return nodes
}

func (n *node) poolSize() int {
	if n.pool == nil {
		return 0
	}
	return len(n.pool.Routes)
}

// nodeLP is the LP relaxation of the node being solved. It is all that column generation,
// separation, reduction and branching have in common.
type nodeLP struct {
	model *model.Model
	goal  *goal
	node  *node
	// master holds the node's restricted master.
	master *master.Master
	meter  *workMeter
	// bound is the best lower bound on the node so far. In a dive it is only an estimate.
	bound float64
}

// value is the optimum of the restricted master, with the node's fixed cost. It is no lower
// bound, since routes of negative reduced cost may be missing.
func (lp *nodeLP) value() float64 { return lp.master.Value + lp.goal.fixedCost(lp.node) }

func (lp *nodeLP) relativeGap() float64 { return (lp.goal.upperBound - lp.bound) / lp.goal.upperBound }

func (lp *nodeLP) pruned() bool { return lp.bound >= lp.goal.cutoff() }
func (lp *nodeLP) pooled() bool { return lp.node.pool != nil }

// feasible reports whether the solution does without artificial columns.
func (lp *nodeLP) feasible() bool { return lp.master.Artificial() <= tol.Integer }

// vehicles is the number of vehicles in the solution, Σ λ_r.
func (lp *nodeLP) vehicles() float64 {
	return lp.master.Activity(master.Vehicles{Depot: master.AnyDepot})
}

// openTasks counts the tasks that no fixed route serves.
func (lp *nodeLP) openTasks() int { return len(lp.model.Required) - lp.master.Covered().Len() }

// targetColumns is the number of routes to which the LP is cut back when it has grown large.
func (lp *nodeLP) targetColumns() int {
	return tuning.BaseColumns + tuning.ColumnsPerRow*(len(lp.model.Required)+len(lp.master.Rows))
}

// request describes an exact pricing of the node.
func (lp *nodeLP) request(ctx context.Context, costs *route.ReducedCosts) pricing.Request {
	return pricing.Request{
		ReducedCosts: costs, NGSets: lp.node.ngSets, Windows: lp.node.windows, IgnoreRepeats: lp.node.ignoresRepeats,
		Covered: lp.master.Covered(), MaxWork: tuning.MaxLabellingWork, Meanwhile: lp.meter.shareWithBranchAndCut(ctx),
	}
}
