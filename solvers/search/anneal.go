package search

import "math"

const (
	// Temperatures are in costs of a typical task. Every run ends cold.
	hot  = 2
	warm = 0.15
	cold = 0.05
	// The temperature and the prices change after each period of iterations. Short runs have short periods.
	leastPeriods   = 60
	shortestPeriod = 5
	longestPeriod  = 50
	// A run is urgent once it has gone this share of its length without a feasible state.
	patience = 0.6
)

// complete inserts the tasks that are in no route and times all routes. It reports whether that worked.
func (s *state) complete() bool {
	s.pending = s.pending[:0]
	for t, index := range s.routeOf {
		if index < 0 {
			s.pending = append(s.pending, int32(t))
		}
	}
	for len(s.pending) < s.fewest-s.fleet {
		if index := s.routeOf[s.random.IntN(len(s.tasks))]; index >= 0 && s.routes[index].size() > 1 {
			s.remove(index, 1, 2)
		}
	}
	placed := s.recreate(math.Inf(1))
	if placed {
		s.settle(math.Inf(1))
	}
	s.commit()
	return placed
}

// anneal completes the state, improves it for so many iterations, and returns the best plan met.
func (s *state) anneal(iterations int, heat float64) *plan {
	best := noPlan()
	s.work.spend()
	if !s.complete() {
		return best
	}
	current := s.score()
	s.store(best, current)
	period, lastFeasible := min(max(iterations/leastPeriods, shortestPeriod), longestPeriod), 0
	for done := 0; done < iterations && !s.work.over(); {
		iterations = min(iterations, done+s.work.left())
		temperature := s.costUnit * heat * math.Pow(cold/heat, float64(done)/float64(iterations))
		steps, inTime, inReach := min(period, iterations-done), 0, 0
		for range steps {
			if next, moved := s.step(s.price(current) + temperature*s.random.ExpFloat64()); moved {
				if current = next; s.beats(current, s.fleet, best) {
					s.store(best, current)
				}
			}
			done++
			if current.lateness == 0 {
				inTime++
			}
			if current.shortfall == 0 {
				inReach++
			}
			if current.feasible() {
				lastFeasible = done
			}
		}
		urgent := float64(done-lastFeasible) > patience*float64(iterations)
		s.adjustPrices(float64(inTime)/float64(steps), float64(inReach)/float64(steps), urgent)
	}
	return best
}

// step ruins and recreates, and keeps the result if its price is under the ceiling.
func (s *state) step(ceiling float64) (score, bool) {
	s.work.spend()
	s.ruin()
	if s.recreate(ceiling) {
		if next, accepted := s.settle(ceiling); accepted {
			s.commit()
			return next, true
		}
	}
	s.rollBack()
	return score{}, false
}
