// Package cuts separates two families of valid inequalities on the deadheading of the whole fleet: the odd-cut and capacity
// inequalities of Belenguer and Benavent (2003), with time in place of demand.
//
// For a set S of nodes, let δ(S) be the links with exactly one end in S, R(S) the number of required ones among them,
// and z(δ(S)) how often all vehicles together deadhead them. A closed walk crosses δ(S) an even number of times, so
//
//	z(δ(S)) ≥ 1               if R(S) is odd (odd cut),
//	z(δ(S)) ≥ 2·k(S) − R(S)   if S holds no depot (capacity cut).
//
// Here k(S) is a lower bound on the vehicles that serve the required links with an end in S: their service time over the
// time that one vehicle has left after its trip there and back, rounded up.
//
// δ(S) takes no account of direction, and z counts both directions of a two-way link. So both inequalities hold on
// undirected, directed and mixed networks, with one depot or several. Only the trips' times obey one-way links.
package cuts

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// Cut is the stronger of the two inequalities of one set S: all vehicles together deadhead Links, which are δ(S),
// at least Least times.
type Cut struct {
	Links []int
	Least float64
	// Touching lists the required links with an end in the set. At least Vehicles routes serve some of them.
	Touching []int
	// Vehicles is k(S), and zero where the set holds a depot.
	Vehicles int
	// Odd says that an odd number of Links is required.
	Odd bool
}

// Separator finds violated cuts. Its results repeat from one run to the next.
type Separator struct {
	model  *model.Model
	set    *nodeSet
	random *rand.Rand

	// The rest belongs to one call of Violated. seen holds the sets in found, by their hashes.
	deadheads []float64
	seen      map[uint64][][]bool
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

// Violated returns up to most cuts that an LP solution violates, the most violated first. deadheads is its z, by link.
// The separation is exact for odd cuts, and heuristic for capacity cuts. Once ctx has ended it may miss any.
func (s *Separator) Violated(ctx context.Context, deadheads []float64, most int) []Cut {
	s.deadheads, s.seen, s.found = deadheads, map[uint64][][]bool{}, nil
	s.tryComponents(ctx)
	s.tryOddCuts(ctx)
	s.tryTabuSearch(ctx)
	slices.SortStableFunc(s.found, func(a, b violatedCut) int {
		return cmp.Or(cmp.Compare(b.violation, a.violation), len(a.Links)-len(b.Links))
	})
	cuts := make([]Cut, min(most, len(s.found)))
	for i := range cuts {
		cuts[i] = s.found[i].Cut
	}
	return cuts
}

// AtDepot returns the capacity cut of all nodes but the depots, for solutions with at least so many vehicles. Each of them
// serves a link, and so leaves its depot, unless that link is a loop there or joins two depots.
func (s *Separator) AtDepot(vehicles int) Cut {
	s.set.reset(make([]float64, len(s.model.Links)))
	for node, isDepot := range s.set.isDepot {
		if !isDepot {
			s.set.toggle(node)
		}
	}
	cut := s.set.cut()
	cut.Vehicles = max(cut.Vehicles, vehicles-(len(s.model.Required)-len(cut.Touching)))
	cut.Least = max(cut.Least, float64(2*cut.Vehicles-s.set.requiredAcross))
	return cut
}

// keepIfViolated records the cut of the current set, if it is violated and new.
func (s *Separator) keepIfViolated() {
	violation := s.set.leastDeadheads() - s.set.deadheadsAcross
	isCurrent := func(inside []bool) bool { return slices.Equal(inside, s.set.inside) }
	if violation > tol.Violation && !slices.ContainsFunc(s.seen[s.set.hash], isCurrent) {
		s.seen[s.set.hash] = append(s.seen[s.set.hash], slices.Clone(s.set.inside))
		s.found = append(s.found, violatedCut{Cut: s.set.cut(), violation: violation})
	}
}

// try makes the given nodes the current set, and keeps its cut if that is violated.
func (s *Separator) try(inside func(node int) bool) {
	s.set.reset(s.deadheads)
	for node := range s.model.Graph.Nodes() {
		if inside(node) {
			s.set.toggle(node)
		}
	}
	s.keepIfViolated()
}

// tryComponents tries the connected components of the links with z > 0, first without and then with the required links.
func (s *Separator) tryComponents(ctx context.Context) {
	for _, withService := range []bool{false, true} {
		components := graph.NewUnionFind(s.model.Graph.Nodes())
		for i, link := range s.model.Links {
			if s.deadheads[i] > tol.Integer || withService && link.Required {
				components.Union(link.Tail, link.Head)
			}
		}
		for root := range components {
			if components.Find(root) == root && ctx.Err() == nil {
				s.try(func(node int) bool { return components.Find(node) == root })
			}
		}
	}
}

// tryOddCuts tries the cuts of a Gomory-Hu tree with the capacities z. A minimum odd cut is among them (Padberg and Rao 1982).
func (s *Separator) tryOddCuts(ctx context.Context) {
	network := graph.NewFlowNetwork(s.model.Graph.Nodes())
	for i, link := range s.model.Links {
		network.Connect(link.Tail, link.Head, s.deadheads[i], s.deadheads[i])
	}
	for _, side := range network.CutTreeSides(ctx) {
		if ctx.Err() != nil {
			return
		}
		depotSide := side[s.set.depotNodes[0]]
		s.try(func(node int) bool { return side[node] != depotSide })
	}
}
