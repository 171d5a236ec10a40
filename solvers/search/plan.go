package search

import (
	"math"
	"slices"

	"example.com/arclab/internal/tol"
)

// plan is a stored solution. It has no empty route.
type plan struct {
	score
	// prices are those under which the plan was found.
	prices
	routes []route
	// links holds each task's neighbours in its route; see [network.distance].
	links [][2]int32
}

// noPlan is worse than any plan.
func noPlan() *plan { return &plan{score: score{cost: math.Inf(1), lateness: math.Inf(1)}} }

// store copies the state into p.
func (s *state) store(p *plan, sc score) {
	p.score, p.prices, p.routes = sc, s.prices, p.routes[:0]
	for i := range s.routes {
		if s.routes[i].size() > 0 {
			p.routes = slices.Grow(p.routes, 1)[:len(p.routes)+1]
			p.routes[len(p.routes)-1].copyFrom(&s.routes[i])
		}
	}
}

// adopt adds a route that serves those of r's tasks that are in no route yet.
func (s *state) adopt(r *route) {
	s.loose = s.loose[:0]
	for _, v := range r.stops() {
		if s.routeOf[v.task] < 0 {
			s.loose = append(s.loose, v.task)
		}
	}
	index := s.spare(r.depot)
	s.insert(index, 1, s.loose...)
	s.routes[index].relief = r.relief
}

// load makes p the state, with the given depots open. Routes from other depots are left out.
func (s *state) load(p *plan, open []int) {
	s.clear(open)
	s.prices = p.prices
	for i := range p.routes {
		if slices.Contains(open, p.routes[i].depot) {
			s.adopt(&p.routes[i])
		}
	}
}

// depots returns the depots in use, in rising order.
func (p *plan) depots() []int {
	var depots []int
	for _, r := range p.routes {
		depots = append(depots, r.depot)
	}
	slices.Sort(depots)
	return slices.Compact(depots)
}

// beats reports whether a solution with the given score and fleet is better than p.
func (n *network) beats(sc score, fleet int, p *plan) bool {
	switch {
	case sc.feasible() != p.feasible():
		return sc.feasible()
	case !sc.feasible():
		return n.breach(sc) < n.breach(p.score)
	case n.MinimisesFleet() && fleet != len(p.routes):
		return fleet < len(p.routes)
	default:
		return sc.cost < p.cost && !tol.SameCost(sc.cost, p.cost)
	}
}

func (n *network) better(a, b *plan) bool { return n.beats(a.score, len(a.routes), b) }

// distance returns the share of tasks' neighbours in a that they do not have in b.
func (n *network) distance(a, b *plan) float64 {
	broken := 0
	others := n.neighbours(b)
	for t, pair := range n.neighbours(a) {
		for _, u := range pair {
			if u != others[t][0] && u != others[t][1] {
				broken++
			}
		}
	}
	return float64(broken) / float64(2*len(n.tasks))
}

func (n *network) neighbours(p *plan) [][2]int32 {
	if p.links == nil {
		p.links = make([][2]int32, len(n.tasks))
		for _, r := range p.routes {
			for i, v := range r.stops() {
				p.links[v.task] = [2]int32{r.visits[i].task, r.visits[i+2].task}
			}
		}
	}
	return p.links
}
