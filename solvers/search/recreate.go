package search

import (
	"cmp"
	"math"
	"slices"
)

const (
	// blinkChance is how often insertion overlooks a gap, which varies its choices.
	blinkChance = 0.01
	// Up to this many tasks, insertion tries every route, and beyond it those of the nearest tasks.
	fewTasks    = 250
	nearbyTasks = 40
)

// placement is where a task may go. A route of -1 is a new one from the depot at.
type placement struct {
	route int32
	at    int
	price float64
}

// recreate inserts the pending tasks one by one, each where it costs least. It returns false if
// one fits nowhere, or if the insertions come to more than the allowance.
func (s *state) recreate(allowance float64) bool {
	s.orderPending()
	for i, t := range s.pending {
		best := placement{price: math.Inf(1)}
		if len(s.pending)-i > s.fewest-s.fleet {
			best = s.bestRoute(t)
		}
		if s.fleet < s.most {
			best = s.bestNewRoute(t, best)
		}
		if allowance -= best.price; math.IsInf(best.price, 1) || allowance < 0 {
			return false
		}
		if best.route < 0 {
			best.route, best.at = s.spare(best.at), 1
		}
		s.insert(best.route, best.at, t)
	}
	s.pending = s.pending[:0]
	return s.fleet >= s.fewest
}

func (s *state) orderPending() {
	s.random.Shuffle(len(s.pending), func(i, j int) { s.pending[i], s.pending[j] = s.pending[j], s.pending[i] })
	switch draw := s.random.IntN(11); {
	case draw < 4:
		slices.SortStableFunc(s.pending, func(a, b int32) int { return cmp.Compare(s.tasks[b].work, s.tasks[a].work) })
	case draw < 6:
		slices.SortStableFunc(s.pending, func(a, b int32) int { return cmp.Compare(s.tasks[b].remoteness, s.tasks[a].remoteness) })
	case draw < 7:
		slices.SortStableFunc(s.pending, func(a, b int32) int { return cmp.Compare(s.tasks[a].remoteness, s.tasks[b].remoteness) })
	}
}

// homePrice returns what serving t from a depot adds in penalty and in shortfall.
func (s *state) homePrice(t *task, depot int) float64 {
	if !s.Directed {
		return 0
	}
	home, sector := t.homes[depot], s.sectors[depot]
	change := s.shortfall(sector.served+1, sector.outside+home.outside) - s.shortfall(sector.served, sector.outside)
	return home.penalty + s.shortfallPrice*change
}

// findCandidates lists the routes worth trying for t, those of its nearest neighbours first.
func (s *state) findCandidates(t *task) []int32 {
	s.stamp++
	found := s.candidates[:0]
	for _, u := range t.near[:min(len(t.near), nearbyTasks)] {
		if index := s.routeOf[u]; index >= 0 && s.seen[index] != s.stamp {
			s.seen[index], found = s.stamp, append(found, index)
		}
		if len(found) == 2 && len(s.tasks) <= fewTasks {
			break
		}
	}
	if len(s.tasks) <= fewTasks || len(found) == 0 || s.random.IntN(20) == 0 {
		for index := range s.routes {
			if s.seen[index] != s.stamp && s.routes[index].size() > 0 {
				found = append(found, int32(index))
			}
		}
	}
	s.candidates = found
	return found
}

func (s *state) bestRoute(id int32) placement {
	t := &s.tasks[id]
	best := placement{price: math.Inf(1)}
	// Serving a link can save at most its own deadheading.
	saving := s.Links[t.link].Cost
	for _, index := range s.findCandidates(t) {
		r := &s.routes[index]
		overtime := s.estimate(r) - s.limit
		base := s.homePrice(t, r.depot) - s.overtimePrice*s.lateness(overtime)
		overtime += t.work
		if base-saving+s.overtimePrice*s.lateness(overtime-s.pace*saving) >= best.price {
			continue
		}
		blind := int(float64(s.random.Uint32()) / (blinkChance * (1 << 32)))
		cost, at := s.cheapestGap(r, t, blind)
		added := cost - r.cost
		if price := base + added + s.overtimePrice*s.lateness(overtime+s.pace*added); price < best.price {
			best = placement{route: index, at: at, price: price}
		}
	}
	return best
}

func (s *state) bestNewRoute(id int32, best placement) placement {
	t := &s.tasks[id]
	for _, depot := range s.open {
		trip := s.roundTrip(t, depot)
		price := trip + s.homePrice(t, depot) + s.overtimePrice*s.lateness(t.work+s.pace*trip-s.limit)
		// A vehicle that the ruin emptied is paid for, or no ruin could ever refill one.
		if s.fleet >= s.savedFleet || s.random.IntN(2) == 0 {
			price += s.VehicleCost
		}
		if price < best.price {
			best = placement{route: -1, at: depot, price: price}
		}
	}
	return best
}
