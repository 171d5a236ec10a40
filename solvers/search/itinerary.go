package search

import (
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/solvers/internal/model"
)

// itinerary is a route with its directions and paths spelt out. legs[i] leads to services[i],
// and the last leg back to the depot.
type itinerary struct {
	depot    int
	services []graph.Arc
	legs     []*path
	// cost and minutes are set for detours.
	cost, minutes float64
}

// trace fills trip with r's cheapest directions and paths.
func (n *network) trace(r *route, trip *itinerary) {
	trip.depot, trip.services, trip.legs = r.depot, trip.services[:0], trip.legs[:0]
	at := n.depotStops[r.depot]
	for _, v := range r.stops() {
		start, end := v.tail, v.head
		if !n.Directed && n.from[at][end]+v.rest[1] < n.from[at][start]+v.rest[0] {
			start, end = end, start
		}
		trip.legs = append(trip.legs, n.roads.between(n.nodes[at], n.nodes[start]))
		trip.services = append(trip.services, graph.Arc{Tail: n.nodes[start], Head: n.nodes[end], Link: n.tasks[v.task].link})
		at = end
	}
	trip.legs = append(trip.legs, n.roads.between(n.nodes[at], n.Depots[r.depot].Node))
}

func (trip *itinerary) clone() *itinerary {
	clone := *trip
	clone.services, clone.legs = slices.Clone(trip.services), slices.Clone(trip.legs)
	return &clone
}

func (trip *itinerary) walk() model.Walk {
	walk := model.Walk{Depot: trip.depot}
	for i, leg := range trip.legs {
		for _, arc := range leg.arcs {
			walk.Moves = append(walk.Moves, model.Move{Arc: arc})
		}
		if i < len(trip.services) {
			walk.Moves = append(walk.Moves, model.Move{Arc: trip.services[i], Serve: true})
		}
	}
	return walk
}

func (n *network) walks(p *plan) []model.Walk {
	walks := make([]model.Walk, len(p.routes))
	for i := range p.routes {
		trip := p.routes[i].detour
		if trip == nil {
			trip = &itinerary{}
			n.trace(&p.routes[i], trip)
		}
		walks[i] = trip.walk()
	}
	return walks
}
