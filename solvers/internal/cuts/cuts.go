// Package cuts separates the inequalities that bind the deadheading of the whole fleet:
// the odd-cut and capacity inequalities of Belenguer and Benavent (2003), with time as the load.
package cuts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// Cut says that all vehicles together deadhead Links at least Least times. Links are
// those with one end in a set of nodes, in either direction.
type Cut struct {
	Links []int
	Least float64
	// Touching lists the required links with an end in the set. At least Vehicles routes serve some of them.
	Touching []int
	// Vehicles is zero where the set holds a depot.
	Vehicles int
	// Odd says that an odd number of Links is required.
	Odd bool
}

// Separator finds violated cuts. Its results repeat from one run to the next.
type Separator struct {
	model  *model.Model
	set    *nodeSet
	random *rand.Rand

	deadheads []float64
	seen      map[uint64]bool
	found     []violatedCut
}

type violatedCut struct {
	Cut
	violation float64
}

// NewSeparator prepares for solutions that use no depots but those at the given nodes.
func NewSeparator(m *model.Model, depotNodes []int) *Separator {
	random := rand.New(rand.NewPCG(1, 1))
	return &Separator{model: m, random: random, set: newNodeSet(m, depotNodes, random)}
}

// Violated returns up to most cuts that the deadheading, by link, violates, the worst first.
// Odd cuts are found exactly, capacity cuts by heuristics.
func (s *Separator) Violated(deadheads []float64, most int) []Cut {
	s.deadheads, s.seen, s.found = deadheads, map[uint64]bool{}, nil
	s.tryComponents()
	s.tryOddCuts()
	s.tryTabuSearch()
	slices.SortStableFunc(s.found, func(a, b violatedCut) int {
		return cmp.Or(cmp.Compare(b.violation, a.violation), len(a.Links)-len(b.Links))
	})
	cuts := make([]Cut, min(most, len(s.found)))
	for i := range cuts {
		cuts[i] = s.found[i].Cut
	}
	return cuts
}

// keepIfViolated records the cut of the current set.
func (s *Separator) keepIfViolated() {
	violation := s.set.leastDeadheads() - s.set.deadheadsAcross
	if violation > tol.Violation && !s.seen[s.set.hash] {
		s.seen[s.set.hash] = true
		s.found = append(s.found, violatedCut{Cut: s.set.cut(), violation: violation})
	}
}

func (s *Separator) try(inside func(node int) bool) {
	s.set.reset(s.deadheads)
	for node := range s.model.Graph.Nodes() {
		if inside(node) {
			s.set.toggle(node)
		}
	}
	s.keepIfViolated()
}

// tryComponents tries the parts that deadheading joins, and those that service joins too.
func (s *Separator) tryComponents() {
	for _, withService := range []bool{false, true} {
		parts := graph.NewUnionFind(s.model.Graph.Nodes())
		for i, link := range s.model.Links {
			if s.deadheads[i] > tol.Integer || withService && link.Required {
				parts.Union(link.Tail, link.Head)
			}
		}
		for root := range parts {
			if parts.Find(root) == root {
				s.try(func(node int) bool { return parts.Find(node) == root })
			}
		}
	}
}

// tryOddCuts tries the cuts of a Gomory-Hu tree, which hold a least odd one (Padberg and Rao 1982).
func (s *Separator) tryOddCuts() {
	network := graph.NewFlowNetwork(s.model.Graph.Nodes())
	for i, link := range s.model.Links {
		network.Connect(link.Tail, link.Head, s.deadheads[i], s.deadheads[i])
	}
	for _, side := range network.CutTreeSides() {
		depotSide := side[s.set.depotNodes[0]]
		s.try(func(node int) bool { return side[node] != depotSide })
	}
}
