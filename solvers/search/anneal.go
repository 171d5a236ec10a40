package search

import "math"

const (
	// Temperatures are in costs of a typical task.
	hot  = 1
	warm = 0.15
	cold = 0.03
	// Every period iterations, the prices of breaches move so that about feasibleShare of the states are feasible.
	period        = 50
	feasibleShare = 0.4
	priceStep     = 1.1
	// Prices stay within these multiples of a typical task's cost, per typical task of breach.
	lowestPrice   = 0.1
	startingPrice = 10
	highestPrice  = 300
)

func (s *state) resetPrices() {
	s.overtimePrice, s.shortfallPrice = startingPrice*s.costUnit/s.workUnit, startingPrice*s.costUnit
}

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
			if current.lateness == 0 {
				inTime++
			}
			if current.shortfall == 0 {
				inReach++
			}
		}
		done += steps
		s.overtimePrice = s.adjust(s.overtimePrice*s.workUnit, inTime, steps) / s.workUnit
		s.shortfallPrice = s.adjust(s.shortfallPrice, inReach, steps)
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

// adjust returns the next price of a breach the size of a typical task.
func (s *state) adjust(price float64, feasible, steps int) float64 {
	price *= math.Pow(priceStep, (feasibleShare-float64(feasible)/float64(steps))*2)
	return min(max(price, lowestPrice*s.costUnit), highestPrice*s.costUnit+s.surcharge)
}
