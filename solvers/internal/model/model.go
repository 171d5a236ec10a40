// Package model gives solvers an instance in dense arrays, and turns their walks into solutions.
package model

import (
	"maps"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/problem"
)

// Model is a valid instance with nodes, zones and depots numbered from 0.
type Model struct {
	Instance *problem.Instance
	Params   problem.Params
	// Graph has link i as arc i and, where links are edges, its reverse as arc len(Links)+i.
	Graph    *graph.Graph
	Directed bool
	Links    []Link
	// Required lists the links to serve.
	Required []int
	Depots   []Depot
	// Budgets has an entry per zone; each is zero where the instance is not uncertain.
	Budgets []problem.Delays
	// DepotCost and VehicleCost are zero for RARPTD.
	DepotCost, VehicleCost float64

	worstCase func([]problem.Step) float64
}

// Link holds what one link costs and takes.
type Link struct {
	Tail, Head int
	Required   bool
	Zone       int
	// Cost is that of deadheading.
	Cost float64
	// Least holds the times that delays add to; they are the nominal ones where nothing is uncertain.
	Least problem.Times
	// Most holds the largest delays.
	Most problem.Delays
}

// FastestCrossing returns the least minutes in which a vehicle can pass the link, serving it or not.
func (l Link) FastestCrossing() float64 {
	if l.Required {
		return min(l.Least.Service, l.Least.Deadhead)
	}
	return l.Least.Deadhead
}

// Depot is a node at which routes may start.
type Depot struct {
	Node int
	// Outside is i_as and Penalty its cost in (3.1), by link. Both are all zero for RARPTD.
	Outside []bool
	Penalty []float64
}

// New builds the model of a valid instance, in time linear in its links for each depot.
func New(in *problem.Instance) *Model {
	m := &Model{Instance: in, Params: in.Params, Directed: in.Problem == problem.LAARP, worstCase: in.WorstCases()}
	index := in.NodeIndex()
	zones := m.numberZones()
	var arcs []graph.Arc
	for i, link := range in.Links {
		tail, head := index[link.From], index[link.To]
		m.Links = append(m.Links, Link{
			Tail: tail, Head: head, Required: link.Required, Zone: zones[link.Zone],
			Cost: in.DeadheadCost(i), Least: in.LeastTimes(i), Most: in.MostDelays(i),
		})
		arcs = append(arcs, graph.Arc{Tail: tail, Head: head, Link: i})
		if link.Required {
			m.Required = append(m.Required, i)
		}
	}
	if m.Directed {
		m.DepotCost, m.VehicleCost = in.Params.DepotCost, in.Params.VehicleCost
	} else {
		for i := range in.Links {
			arcs = append(arcs, arcs[i].Reversed())
		}
	}
	m.Graph = graph.New(len(in.Nodes), arcs)
	for _, id := range in.Depots() {
		m.Depots = append(m.Depots, m.newDepot(id, index[id]))
	}
	return m
}

// numberZones fills Budgets and maps the instance's zones to its indices.
func (m *Model) numberZones() map[int]int {
	budgets := m.Instance.Budgets()
	zones := map[int]int{}
	m.Budgets = make([]problem.Delays, max(1, len(budgets)))
	for i, zone := range slices.Sorted(maps.Keys(budgets)) {
		zones[zone], m.Budgets[i] = i, budgets[zone]
	}
	return zones
}

func (m *Model) newDepot(id, node int) Depot {
	depot := Depot{Node: node, Outside: make([]bool, len(m.Links)), Penalty: make([]float64, len(m.Links))}
	if !m.Directed {
		return depot
	}
	depot.Outside = m.Instance.OutOfReach(id)
	for link, outside := range depot.Outside {
		if outside {
			depot.Penalty[link] = m.Params.PenaltyCost * m.Instance.Links[link].Length
		}
	}
	return depot
}

// MinimisesFleet reports whether fewer vehicles beat any saving in cost.
func (m *Model) MinimisesFleet() bool { return !m.Directed && m.Params.Fleet == problem.FleetMin }

// FleetRange returns the fewest and the most routes that the parameters allow.
func (m *Model) FleetRange() (fewest, most int) {
	most = len(m.Required)
	if m.Params.Vehicles > 0 {
		most = min(most, m.Params.Vehicles)
	}
	if !m.Directed && m.Params.Fleet == problem.FleetExact {
		return m.Params.Vehicles, most
	}
	return 1, most
}

// FleetForService returns the fewest vehicles that have the time for the service alone.
func (m *Model) FleetForService() int {
	minutes := 0.0
	for _, link := range m.Required {
		minutes += m.Links[link].Least.Service
	}
	return int(tol.Ceil(minutes / (m.Params.Duration + tol.Time)))
}

// Weights returns one number per link, for [graph.Graph.ShortestPaths].
func (m *Model) Weights(weight func(Link) float64) []float64 {
	weights := make([]float64, len(m.Links))
	for i, link := range m.Links {
		weights[i] = weight(link)
	}
	return weights
}

// LeastMinutes returns, by node, the least minutes from the nearest of some nodes and back to the nearest.
func (m *Model) LeastMinutes(nodes ...int) (out, back []float64) {
	crossing := m.Weights(Link.FastestCrossing)
	return m.Graph.ShortestPaths(crossing, nodes...).Distance, m.Graph.Reversed().ShortestPaths(crossing, nodes...).Distance
}
