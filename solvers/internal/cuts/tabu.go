package cuts

import "math"

const (
	tabuStarts = 40
	tabuSteps  = 120
	tabuTenure = 5
)

// tryTabuSearch looks for capacity cuts by moving single nodes in and out of a set,
// starting from single nodes and from all of them.
func (s *Separator) tryTabuSearch() {
	nodes := s.model.Graph.Nodes()
	for attempt, seed := range s.random.Perm(nodes)[:min(nodes, tabuStarts)] {
		fromAll := attempt%4 == 0
		s.try(func(node int) bool { return !s.set.isDepot[node] && (node == seed) != fromAll })
		// The rounded count alone is flat; mixing in the load leads towards the next vehicle.
		rounding := s.random.Float64()
		frozenUntil := make([]int, nodes)
		for step := range min(2*nodes, tabuSteps) {
			node := s.bestToggle(rounding, func(node int) bool { return frozenUntil[node] <= step })
			if node < 0 {
				break
			}
			s.set.toggle(node)
			frozenUntil[node] = step + 2 + s.random.IntN(tabuTenure)
			s.keepIfViolated()
		}
	}
}

func (s *Separator) bestToggle(rounding float64, allowed func(node int) bool) int {
	set := s.set
	room := set.room()
	best, least := -1, math.Inf(1)
	for node := range set.inside {
		if set.isDepot[node] || !allowed(node) || set.linksAcross[node] == 0 || set.inside[node] && set.size == 1 {
			continue
		}
		crossings, load := set.afterToggle(node)
		vehicles := load / room
		if slack := crossings - 2*(rounding*math.Ceil(vehicles)+(1-rounding)*vehicles); slack < least {
			best, least = node, slack
		}
	}
	return best
}
