package search

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

const (
	populationSize = 16
	// Of two plans closer than this, the population keeps the better.
	leastDistance = 0.4
)

// population holds good plans that differ from each other, best first.
type population struct {
	members []*plan
}

func (p *population) admit(n *network, child *plan, spacing float64) {
	alike := func(member *plan) bool { return n.distance(child, member) <= spacing }
	if slices.ContainsFunc(p.members, func(member *plan) bool { return n.better(member, child) && alike(member) }) {
		return
	}
	p.members = slices.DeleteFunc(p.members, alike)
	at := 0
	for at < len(p.members) && n.better(p.members[at], child) {
		at++
	}
	p.members = slices.Insert(p.members, at, child)
	p.members = p.members[:min(len(p.members), populationSize)]
}

// pick returns the better of two random members.
func (p *population) pick(random *rand.Rand) *plan {
	return p.members[min(random.IntN(len(p.members)), random.IntN(len(p.members)))]
}

// sortedRoutes returns a plan's routes by rising key.
func sortedRoutes(p *plan, key func(*route) float64) []*route {
	routes, keys := make([]*route, len(p.routes)), map[*route]float64{}
	for i := range p.routes {
		routes[i] = &p.routes[i]
		keys[routes[i]] = key(routes[i])
	}
	slices.SortStableFunc(routes, func(a, b *route) int { return cmp.Compare(keys[a], keys[b]) })
	return routes
}
