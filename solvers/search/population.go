package search

import (
	"math/rand/v2"
	"slices"
)

const (
	populationSize = 16
	// leastDistance is how far apart members must be when the search starts.
	leastDistance = 0.4
)

// population holds good plans that differ from each other, best first.
type population []*plan

// admit adds child. Of two plans within spacing of each other, the better stays.
func (p *population) admit(n *network, child *plan, spacing float64) {
	alike := func(member *plan) bool { return n.distance(child, member) <= spacing }
	if slices.ContainsFunc(*p, func(member *plan) bool { return n.better(member, child) && alike(member) }) {
		return
	}
	members := slices.DeleteFunc(*p, alike)
	at := 0
	for at < len(members) && n.better(members[at], child) {
		at++
	}
	*p = slices.Insert(members, at, child)[:min(len(members)+1, populationSize)]
}

// pick returns the better of two random members.
func (p population) pick(random *rand.Rand) *plan {
	return p[min(random.IntN(len(p)), random.IntN(len(p)))]
}
