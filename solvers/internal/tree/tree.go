// Package tree is the branch-and-bound search that the exact solvers share.
package tree

import (
	"context"
	"math"

	"example.com/arclab/internal/graph"
)

// Problem is what a solver gives the tree to search.
type Problem[Node any] interface {
	// Cutoff is the lower bound from which a node is pruned. It must never rise.
	Cutoff() float64
	// Expand works on a node whose solutions are known to cost at least bound.
	Expand(ctx context.Context, node Node, bound float64) (Outcome[Node], error)
}

// Outcome is the result of expanding a node.
//
// A node without children is closed, and its bound stays in the tree's bound for good. So a node that could
// not be solved, after a numerical failure or at a time limit, is closed with the bound that it has, and
// that prevents a proof. Bound must always be set, since 0 would be taken as a true bound. If nothing
// better is known, return the bound that Expand was given.
type Outcome[Node any] struct {
	// Bound is a lower bound on the node's solutions: +Inf if it has none.
	Bound float64
	// Children cover the node's solutions. A plunge follows the first.
	Children []Child[Node]
}

// Child is a node with a bound of its own. The parent's holds too, if it is higher.
type Child[Node any] struct {
	Node  Node
	Bound float64
}

// Tree holds the open nodes. It takes the one of least bound (best-first search), and from there plunges:
// it goes on with a child, depth-first, while that child's bound is near the least.
type Tree[Node any] struct {
	// Plunge lets a plunge go on while the child's bound ≤ least bound + Plunge × (cutoff − least bound).
	Plunge float64

	open     graph.Heap[*Child[Node]]
	next     *Child[Node] // the child that a plunge goes on with
	closed   float64      // the least bound of a closed node
	expanded int
	// rootBound is the bound of the first node that had several children, once there is one.
	rootBound *float64
}

// defaultPlunge is a compromise: plunges find solutions and reuse the LP's basis, and best-first search raises the bound.
const defaultPlunge = 0.5

// New returns a tree whose root's solutions cost at least bound, which may be −Inf.
func New[Node any](root Node, bound float64) *Tree[Node] {
	return &Tree[Node]{Plunge: defaultPlunge, next: &Child[Node]{Node: root, Bound: bound}, closed: math.Inf(1)}
}

// Run expands nodes until none is open, ctx ends, or budget more have been expanded; 0 sets no budget.
// It may be called again to go on. The bound stays valid after an error.
func (t *Tree[Node]) Run(ctx context.Context, problem Problem[Node], budget int) error {
	for spent := 0; ; spent++ {
		t.prune(problem.Cutoff())
		ended := ctx.Err() != nil
		if t.Open() == 0 || ended || budget > 0 && spent == budget {
			return nil //nolint:nilerr // a limit is a result, not a fault
		}
		current := t.next
		t.next = nil
		if current == nil {
			_, current = t.open.Pop()
		}
		t.expanded++
		outcome, err := problem.Expand(ctx, current.Node, current.Bound)
		if err != nil {
			t.open.Push(current.Bound, current)
			return err
		}
		t.record(max(current.Bound, outcome.Bound), outcome.Children, problem.Cutoff())
	}
}

func (t *Tree[Node]) record(bound float64, children []Child[Node], cutoff float64) {
	if len(children) == 0 {
		t.closed = min(t.closed, bound)
	}
	if len(children) > 1 && t.rootBound == nil {
		t.rootBound = new(bound)
	}
	for _, child := range children {
		child.Bound = max(child.Bound, bound)
		switch {
		case child.Bound >= cutoff:
			t.closed = min(t.closed, child.Bound)
		case t.next == nil && t.worthAPlunge(child.Bound, cutoff):
			t.next = &child
		default:
			t.open.Push(child.Bound, &child)
		}
	}
}

func (t *Tree[Node]) worthAPlunge(bound, cutoff float64) bool {
	if t.open.Len() == 0 || math.IsInf(cutoff, 1) || math.IsInf(t.open.Least(), -1) {
		return true
	}
	least := t.open.Least()
	return bound <= least+t.Plunge*(cutoff-least)
}

func (t *Tree[Node]) prune(cutoff float64) {
	if t.next != nil && t.next.Bound >= cutoff {
		t.closed, t.next = min(t.closed, t.next.Bound), nil
	}
	if t.open.Len() > 0 && t.open.Least() >= cutoff {
		t.closed, t.open = min(t.closed, t.open.Least()), graph.Heap[*Child[Node]]{}
	}
}

// Bound is a lower bound on every solution under the root, between calls of Run. It is +Inf if there is none.
func (t *Tree[Node]) Bound() float64 { return min(t.closed, t.OpenBound()) }

// OpenBound is the least bound of a node that waits, or +Inf.
func (t *Tree[Node]) OpenBound() float64 {
	bound := math.Inf(1)
	if t.next != nil {
		bound = t.next.Bound
	}
	if t.open.Len() > 0 {
		bound = min(bound, t.open.Least())
	}
	return bound
}

// BoundWith is the tree's bound during a call of Expand, given the bound that its node has reached.
func (t *Tree[Node]) BoundWith(nodeBound float64) float64 { return min(t.Bound(), nodeBound) }

// RootBound is the tree's bound when it first branched, and its present bound if it has not. A node
// with one child does not branch: the child is the same node in another form.
func (t *Tree[Node]) RootBound() float64 {
	if t.rootBound != nil {
		return *t.rootBound
	}
	return t.Bound()
}

// Open is the number of nodes that wait.
func (t *Tree[Node]) Open() int {
	if t.next != nil {
		return t.open.Len() + 1
	}
	return t.open.Len()
}

// Expanded is the number of nodes expanded so far.
func (t *Tree[Node]) Expanded() int { return t.expanded }
