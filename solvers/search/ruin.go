package search

import (
	"math"
	"slices"
)

const (
	// meanRemoved is about how many tasks a ruin removes, in strings of up to longestString.
	meanRemoved   = 10
	longestString = 10
	// splitChance is how often a string keeps a run of tasks in its middle.
	splitChance = 0.5
	// revisitChance is how often a ruin may take several strings from one route.
	revisitChance = 0.2
	// lateChance is how often a ruin starts in a route that is late, if there is one.
	lateChance = 0.2
	// The chances that a ruin starts by exchanging the tails of two routes, or by moving one to its best depot.
	crossChance  = 0.1
	rehomeChance = 0.02
)

// ruin removes strings of tasks around a random one.
func (s *state) ruin() {
	seed := s.pickSeed()
	switch draw := s.random.Float64(); {
	case draw < crossChance:
		s.cross(seed)
	case draw < crossChance+rehomeChance:
		s.rehome(s.routeOf[seed])
	}
	longest := min(longestString, float64(len(s.tasks))/float64(s.fleet))
	strings := 1 + int(s.random.Float64()*(4*meanRemoved/(1+longest)-1))
	revisit := s.random.Float64() < revisitChance
	s.stamp++
	for _, t := range s.tasks[seed].near {
		index := s.routeOf[t]
		if index < 0 || s.seen[index] == s.stamp && !revisit {
			continue
		}
		s.seen[index] = s.stamp
		s.removeString(index, t, longest)
		if strings--; strings == 0 {
			return
		}
	}
}

// pickSeed returns a task in the focus or, now and then, in a route that is late.
func (s *state) pickSeed() int32 {
	if s.random.Float64() < lateChance {
		first := s.random.IntN(len(s.routes))
		for i := range s.routes {
			if r := &s.routes[(first+i)%len(s.routes)]; r.overtime > 0 {
				return r.stops()[s.random.IntN(r.size())].task
			}
		}
	}
	if len(s.focus) > 0 {
		return s.focus[s.random.IntN(len(s.focus))]
	}
	return int32(s.random.IntN(len(s.tasks)))
}

func (s *state) removeString(index, t int32, longest float64) {
	r := &s.routes[index]
	size := r.size()
	length := min(size, 1+int(s.random.Float64()*min(float64(size), longest)))
	kept := 0
	if length > 1 && length < size && s.random.Float64() < splitChance {
		kept = 1 + s.random.IntN(size-length)
	}
	span, at := length+kept, r.find(t)
	earliest, latest := max(1, at-span+1), min(at, size-span+1)
	first := earliest + s.random.IntN(latest-earliest+1)
	if kept > 0 {
		after := 1 + s.random.IntN(length-1)
		s.remove(index, first+span-after, first+span)
		length -= after
	}
	s.remove(index, first, first+length)
}

// cross cuts the routes of a task and of a neighbour next to the two, and joins the parts the
// other way. Insertion alone would have to move half a route to get there.
func (s *state) cross(t int32) {
	near := s.tasks[t].near
	u := near[s.random.IntN(min(len(near), 10))]
	a, b := s.routeOf[t], s.routeOf[u]
	cutA, cutB := s.routes[a].find(t)+s.random.IntN(2), s.routes[b].find(u)+s.random.IntN(2)
	if a == b {
		if !s.Directed {
			s.remove(a, min(cutA, cutB), max(cutA, cutB))
			slices.Reverse(s.pending)
			s.insert(a, min(cutA, cutB), s.pending...)
			s.pending = s.pending[:0]
		}
		return
	}
	s.remove(a, cutA, len(s.routes[a].visits)-1)
	fromA := len(s.pending)
	if !s.Directed && s.random.IntN(2) == 0 {
		s.remove(b, 1, cutB)
		slices.Reverse(s.pending[:fromA])
		slices.Reverse(s.pending[fromA:])
		cutB = 1
	} else {
		s.remove(b, cutB, len(s.routes[b].visits)-1)
	}
	s.insert(a, cutA, s.pending[fromA:]...)
	s.insert(b, cutB, s.pending[:fromA]...)
	s.pending = s.pending[:0]
}

// rehome takes a route as a ring, and opens it where a random open depot joins it most cheaply.
func (s *state) rehome(index int32) {
	depot := s.open[s.random.IntN(len(s.open))]
	stop, ring := s.depotStops[depot], s.routes[index].stops()
	least, start := math.Inf(1), -1
	for i, v := range ring {
		before := ring[(i+len(ring)-1)%len(ring)]
		if extra := s.into[stop][before.head] + s.from[stop][v.tail] - s.from[before.head][v.tail]; extra < least {
			least, start = extra, i
		}
	}
	if start < 0 {
		return
	}
	relief := s.routes[index].relief
	s.dissolve(index)
	r := &s.routes[index]
	s.reset(r, depot)
	r.relief = relief
	s.insert(index, 1, s.pending[start:]...)
	s.insert(index, len(r.visits)-1, s.pending[:start]...)
	s.pending = s.pending[:0]
}
