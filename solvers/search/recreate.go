package search

import (
	"cmp"
	"math"
	"slices"
)

const (
	// Insertion overlooks about one gap in blinkPeriod, which varies its choices.
	blinkPeriod = 100
	// hashFactor scatters the bits of a number (Fibonacci hashing).
	hashFactor = 0x9e3779b97f4a7c15
	// One recreation in freshPeriod begins with a new route, if there is a vehicle for it.
	freshPeriod = 16
	// Insertion tries the routes of this many nearest tasks, and the others if those have no time for it,
	// or once in widePeriod times.
	nearbyTasks = 20
	widePeriod  = 20
	// Beyond wideRoutes routes, the others are sampled.
	wideRoutes = 48
)

// placement is where a task may go. A route of -1 is a new one from the depot at.
type placement struct {
	route int32
	at    int
	// price includes estimates; sure is the part of it that later insertions cannot undo.
	price, sure float64
	// late says that it adds overtime.
	late bool
}

// recreate inserts the pending tasks one by one, each where it costs least. It returns false if
// one fits nowhere, or once the result is unlikely to stay under the ceiling.
func (s *state) recreate(ceiling float64) bool {
	s.orderPending()
	floor := s.leastPrice()
	for _, t := range s.pending {
		floor -= s.tasks[t].saving
	}
	for i, t := range s.pending {
		best := placement{price: math.Inf(1)}
		// A new route is seldom the cheapest place for its first task, so some are started on purpose.
		fresh := i == 0 && s.fleet < s.most && s.random.IntN(freshPeriod) == 0
		if !fresh && len(s.pending)-i > s.fewest-s.fleet {
			best = s.bestRoute(t)
		}
		if s.fleet < s.most {
			best = s.bestNewRoute(t, best)
		}
		if floor += best.sure + s.tasks[t].saving; math.IsInf(best.price, 1) || floor > ceiling {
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
	home, sector := t.homes[depot], s.sectors[depot]
	change := s.shortfall(sector.served+1, sector.outside+home.outside) - s.shortfall(sector.served, sector.outside)
	return home.penalty + s.shortfallPrice*change
}

// nearbyRoutes lists the routes of t's nearest neighbours.
func (s *state) nearbyRoutes(t *task) []int32 {
	s.stamp++
	s.candidates = s.candidates[:0]
	return s.addRoutesOf(t.near[:min(len(t.near), nearbyTasks)], 0, 0)
}

// otherRoutes lists the routes that the last nearbyRoutes left out or, in a large fleet, some of them.
func (s *state) otherRoutes(t *task) []int32 {
	s.candidates = s.candidates[:0]
	if len(s.routes) > wideRoutes {
		return s.addRoutesOf(t.near[min(len(t.near), nearbyTasks):], s.random.IntN(len(s.routes)-wideRoutes/4), wideRoutes/4)
	}
	return s.addRoutesOf(nil, 0, len(s.routes))
}

// addRoutesOf adds to the candidates the unseen routes of tasks, and then those among count routes from first on.
func (s *state) addRoutesOf(tasks []int32, first, count int) []int32 {
	for _, t := range tasks {
		if index := s.routeOf[t]; index >= 0 && s.seen[index] != s.stamp {
			s.seen[index], s.candidates = s.stamp, append(s.candidates, index)
		}
	}
	for index := first; index < first+count; index++ {
		if s.seen[index] != s.stamp && s.routes[index].size() > 0 {
			s.candidates = append(s.candidates, int32(index))
		}
	}
	return s.candidates
}

func (s *state) bestRoute(id int32) placement {
	t := &s.tasks[id]
	best := s.bestOf(s.nearbyRoutes(t), t, placement{price: math.Inf(1), late: true})
	if best.late || s.random.IntN(widePeriod) == 0 || math.IsInf(best.price, 1) {
		best = s.bestOf(s.otherRoutes(t), t, best)
	}
	return best
}

func (s *state) bestOf(routes []int32, t *task, best placement) placement {
	least := t.work - s.pace*t.saving
	blinks := s.random.Uint64() | 1
	for _, index := range routes {
		r := &s.routes[index]
		overtime := s.estimate(r) - s.limit
		before, home := s.lateness(overtime), 0.0
		if s.Directed {
			home = s.homePrice(t, r.depot)
		}
		if home-t.saving+s.overtimePrice*(s.lateness(overtime+least)-before) >= best.price {
			continue
		}
		blinks *= hashFactor
		cost, at := s.cheapestGap(r, t, int(blinks>>32*blinkPeriod>>32))
		added := cost - r.cost
		late := s.overtimePrice * (s.lateness(overtime+t.work+s.pace*added) - before)
		if price := home + added + late; price < best.price {
			best = placement{route: index, at: at, late: late > 0, price: price, sure: added + t.homes[r.depot].penalty}
			if s.exact {
				best.sure += late
			}
		}
	}
	return best
}

func (s *state) bestNewRoute(id int32, best placement) placement {
	t := &s.tasks[id]
	// A vehicle that the ruin emptied is often taken as paid for, or no ruin could refill one.
	vehicle := s.VehicleCost
	if s.fleet < s.savedFleet && s.random.IntN(2) == 0 {
		vehicle = 0
	}
	if vehicle+t.remoteness >= best.price {
		return best
	}
	for _, depot := range s.open {
		trip := s.roundTrip(t, depot)
		price := vehicle + trip + s.homePrice(t, depot) + s.overtimePrice*s.lateness(t.work+s.pace*trip-s.limit)
		if price < best.price {
			best = placement{route: -1, at: depot, price: price, sure: trip}
		}
	}
	return best
}

// leastPrice returns the price of a ruined state, without the breaches that insertion or timing may remove.
func (s *state) leastPrice() float64 {
	for _, index := range s.touched {
		r := &s.routes[index]
		if r.overtime, r.detour = 0, nil; s.exact {
			r.overtime = s.estimate(r) - s.limit
		}
	}
	sc := s.score()
	sc.shortfall = 0
	return s.price(sc)
}
