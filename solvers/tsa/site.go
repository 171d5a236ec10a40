package tsa

import (
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// site is a candidate depot with its least deadheading to and from every node.
type site struct {
	model.Depot
	costOut, costBack       []float64
	minutesOut, minutesBack []float64
}

func deadheadCosts(m *model.Model) []float64 {
	return m.Weights(func(link model.Link) float64 { return link.Cost })
}

func deadheadTimes(m *model.Model) []float64 {
	return m.Weights(func(link model.Link) float64 { return link.Least.Deadhead })
}

func newSites(m *model.Model) []site {
	reversed, costs, times := m.Graph.Reversed(), deadheadCosts(m), deadheadTimes(m)
	sites := make([]site, len(m.Depots))
	for i, depot := range m.Depots {
		sites[i] = site{
			Depot:       depot,
			costOut:     m.Graph.ShortestPaths(costs, depot.Node).Distance,
			costBack:    reversed.ShortestPaths(costs, depot.Node).Distance,
			minutesOut:  m.Graph.ShortestPaths(times, depot.Node).Distance,
			minutesBack: reversed.ShortestPaths(times, depot.Node).Distance,
		}
	}
	return sites
}

// roundTrip returns the minutes that serving just one link from a site takes.
func (r *run) roundTrip(site, link int) float64 {
	s, l := &r.sites[site], &r.Links[link]
	return s.minutesOut[l.Tail] + l.Least.Service + s.minutesBack[l.Head]
}

// load is what a site serves, in the terms of (3.16) and (3.17).
type load struct {
	arcs, outside int
	penalty       float64
}

func (r *run) loadOf(site, link int) load {
	if r.sites[site].Outside[link] {
		return load{arcs: 1, outside: 1, penalty: r.sites[site].Penalty[link]}
	}
	return load{arcs: 1}
}

func (l load) plus(other load) load {
	return load{l.arcs + other.arcs, l.outside + other.outside, l.penalty + other.penalty}
}

func (l load) minus(other load) load {
	return load{l.arcs - other.arcs, l.outside - other.outside, l.penalty - other.penalty}
}

// shortfall returns by how many arcs a load misses the service level.
func (r *run) shortfall(l load) float64 {
	if r.Params.MeetsServiceLevel(l.arcs, l.outside) {
		return 0
	}
	return max(float64(l.outside)-(1-r.Params.ServiceLevel)*float64(l.arcs), tol.Count)
}
