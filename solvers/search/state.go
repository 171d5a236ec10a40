package search

import (
	"math/rand/v2"
	"slices"
)

// sector counts what one depot serves.
type sector struct{ routes, served, outside int }

// state is the solution being worked on. It may break the duration and the service level, at a price.
type state struct {
	*network
	random *rand.Rand
	timer  *timer
	work   *budget

	// routes may hold empty ones, which are spare.
	routes []route
	// routeOf is -1 for a task in pending.
	routeOf []int32
	pending []int32
	sectors []sector
	fleet   int

	// open lists the depots that may start a route; the fleet stays at or under most.
	open []int
	most int
	// focus, if not empty, lists the tasks around which ruins start.
	focus []int32
	prices
	// surcharge raises both prices in some runs while no feasible solution is known.
	surcharge float64

	// touched lists the routes changed since the last commit, and saved holds them as they were.
	touched      []int32
	saved        []route
	savedSectors []sector
	savedFleet   int

	// seen marks routes with the current stamp; candidates and loose are scratch space.
	seen       []int
	stamp      int
	candidates []int32
	loose      []int32
}

func newState(n *network, work *budget, random *rand.Rand) *state {
	s := &state{network: n, random: random, timer: newTimer(n), work: work}
	s.routeOf, s.sectors = make([]int32, len(n.tasks)), make([]sector, len(n.Depots))
	return s
}

// clear leaves no route, and the given depots open.
func (s *state) clear(open []int) {
	s.routes, s.open, s.fleet, s.focus = s.routes[:0], open, 0, s.focus[:0]
	clear(s.sectors)
	for t := range s.routeOf {
		s.routeOf[t] = -1
	}
	s.commit()
}

// spare returns an empty route from a depot.
func (s *state) spare(depot int) int32 {
	index := slices.IndexFunc(s.routes, func(r route) bool { return r.size() == 0 })
	if index < 0 {
		index = len(s.routes)
		s.routes = slices.Grow(s.routes, 1)[:index+1]
		s.reset(&s.routes[index], depot)
		if len(s.seen) <= index {
			s.seen = append(s.seen, 0)
		}
	}
	s.reset(s.touch(int32(index)), depot)
	return int32(index)
}

// touch returns a route that is about to change.
func (s *state) touch(index int32) *route {
	if !slices.Contains(s.touched, index) {
		if len(s.saved) == len(s.touched) {
			s.saved = append(s.saved, route{})
		}
		s.saved[len(s.touched)].copyFrom(&s.routes[index])
		s.touched = append(s.touched, index)
	}
	return &s.routes[index]
}

func (s *state) commit() {
	s.touched, s.savedFleet = s.touched[:0], s.fleet
	s.savedSectors = append(s.savedSectors[:0], s.sectors...)
}

func (s *state) rollBack() {
	for i, index := range s.touched {
		s.routes[index], s.saved[i] = s.saved[i], s.routes[index]
		for _, v := range s.routes[index].stops() {
			s.routeOf[v.task] = index
		}
	}
	s.touched, s.pending, s.fleet = s.touched[:0], s.pending[:0], s.savedFleet
	copy(s.sectors, s.savedSectors)
}

// count adds a task to the sums of a route and its sector, or with sign -1 takes it out.
func (s *state) count(r *route, t int32, sign int) {
	home, sector := s.tasks[t].homes[r.depot], &s.sectors[r.depot]
	r.work += float64(sign) * s.tasks[t].work
	r.penalty += float64(sign) * home.penalty
	sector.served += sign
	sector.outside += sign * home.outside
}

// insert puts tasks into a route, from the index at on.
func (s *state) insert(index int32, at int, tasks ...int32) {
	if len(tasks) == 0 {
		return
	}
	r := s.touch(index)
	if r.size() == 0 {
		s.fleet++
		s.sectors[r.depot].routes++
	}
	size := len(r.visits)
	r.visits = slices.Grow(r.visits, len(tasks))[:size+len(tasks)]
	copy(r.visits[at+len(tasks):], r.visits[at:size])
	for i, t := range tasks {
		r.visits[at+i], s.routeOf[t] = s.newVisit(t), index
		s.count(r, t, 1)
	}
	s.relabel(r, at, at+len(tasks)-1)
}

// remove moves a route's visits from first up to end, exclusive, to pending.
func (s *state) remove(index int32, first, end int) {
	if first == end {
		return
	}
	r := s.touch(index)
	for _, v := range r.visits[first:end] {
		s.pending, s.routeOf[v.task] = append(s.pending, v.task), -1
		s.count(r, v.task, -1)
	}
	r.visits = append(r.visits[:first], r.visits[end:]...)
	s.relabel(r, first, first-1)
	if r.size() == 0 {
		s.fleet--
		s.sectors[r.depot].routes--
		s.reset(r, r.depot)
	}
}

// dissolve moves all of a route's tasks to pending.
func (s *state) dissolve(index int32) { s.remove(index, 1, len(s.routes[index].visits)-1) }

// score sums over the routes, as they were last timed.
func (s *state) score() score {
	sc := score{cost: s.VehicleCost * float64(s.fleet)}
	for i := range s.routes {
		r := &s.routes[i]
		sc.cost += r.cost + r.penalty
		sc.lateness += s.lateness(r.overtime)
		if r.detour != nil {
			sc.cost += r.detour.cost - r.cost
		}
	}
	for _, sector := range s.sectors {
		if sector.routes > 0 {
			sc.cost += s.DepotCost
			sc.shortfall += s.shortfall(sector.served, sector.outside)
		}
	}
	return sc
}

// settle times the changed routes and returns the score. It gives up, returning false,
// as soon as the price is known to reach the ceiling.
func (s *state) settle(ceiling float64) (score, bool) {
	for _, index := range s.touched {
		s.routes[index].overtime, s.routes[index].detour = 0, nil
	}
	price := s.price(s.score())
	for _, index := range s.touched {
		if price >= ceiling {
			return score{}, false
		}
		r := &s.routes[index]
		detour := s.timer.time(r)
		extra := s.overtimePrice * s.lateness(r.overtime)
		if detour != nil {
			if other := detour.cost - r.cost + s.overtimePrice*s.lateness(detour.minutes-s.limit); other < extra {
				r.relief += r.overtime + s.limit - detour.minutes
				r.overtime, r.detour, extra = max(0, detour.minutes-s.limit), detour, other
			}
		}
		price += extra
	}
	if price >= ceiling {
		return score{}, false
	}
	return s.score(), true
}
