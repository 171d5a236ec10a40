package uncertainty

import (
	"cmp"
	"slices"
)

// A Scenario is an ordinary duration limit, a sum over links, that stands for a part of the robust one.
//
// A route's worst case (4.11)-(4.13) is an LP in the delays. Its dual has two variables for each zone, u for
// the travel budget and v for the service budget. With these fixed, the limit reads
//
//	Σ serve[link] + Σ deadhead[link] ≤ TD − Σ_zones (u × travel budget + v × service budget),
//	serve    = least service time + max(0, φ − u) × most travel delay + (1 − v) × most service delay,
//	deadhead = least deadheading time + max(0, 1 − u) × most travel delay.
//
// Only a few values of u and v can be optimal (Bertsimas and Sim 2003), and each combination is a scenario.
// Every feasible route keeps the limit of some scenario.
//
// The sum subtracts u from each pass, though the passes of one link share one delay, from which u is due only once.
// Repeats gives back the difference. With it, a route that keeps a scenario's limit and passes no link
// three times is feasible, unless a zone was relaxed.
type Scenario struct {
	PassMinutes
	// Repeats is by link.
	Repeats []Repeat
	Limit   float64
	// Exhausted marks the zones with a positive dual.
	Exhausted []bool
	// A route needs this scenario only if these are its least optimal duals. It then exhausts each budget with a positive
	// dual, which takes up a part of the limit and leaves Spare minutes. Waste is, by link, what a pass takes
	// beyond its share of that part, and so out of Spare. So is each repeat. In the box scenario everything is waste.
	Waste PassMinutes
	Spare float64
}

// PassMinutes holds, by link, the minutes of a pass that serves it and of one that does not.
type PassMinutes struct{ Serve, Deadhead []float64 }

func (p *PassMinutes) add(link Times) {
	p.Serve, p.Deadhead = append(p.Serve, link.Service), append(p.Deadhead, link.Deadhead)
}

// Repeat holds the further minutes that a pass takes if the route has passed its link before: WithService if
// this pass or an earlier one serves the link, and otherwise Deadheading, which is no more.
type Repeat struct{ Deadheading, WithService float64 }

// zoneDuals is one choice of u and v for a zone.
type zoneDuals struct {
	// travel is u and service is v.
	travel, service float64
	// repeats says that the passes of a link share its delay. If not, each has its own, which is a relaxation.
	repeats bool
	// share scales every delay, and is normally 1. Where scenarios would be too many, a zone has share μ and
	// no duals. That is one point of its uncertainty set, and so a relaxation.
	share float64
	// minDuration is a lower bound on the minutes that a route spends in the zone, in its worst case, if
	// these duals are its least optimal ones. Combinations whose sum exceeds TD are never needed.
	minDuration float64
	exhaustion
}

// A zone is small if fixing its delays takes less than smallZoneShare of the limit off serving all of it.
const smallZoneShare = 0.1

// Scenarios returns those of a duration limit: the box scenario, in which all duals are 0, then the budgeted ones.
// They cover the routes that pass no link more often than passes. If that is 1 they have no repeats, and cover all routes.
//
// A small zone multiplies the scenarios and changes little. So while they are more than few, small zones get fixed delays.
// While they are more than most, which must be positive, it relaxes one zone after another, those with the smallest
// budgets first. It drops the repeats of each, and then fixes the delays of each.
func (s *Set) Scenarios(limit float64, passes, few, most int) []Scenario {
	zones := len(s.Budgets)
	choices, smallestFirst := make([][]zoneDuals, zones), make([]int, zones)
	for zone := range choices {
		choices[zone], smallestFirst[zone] = s.usefulDuals(zone, passes, limit), zone
	}
	slices.SortStableFunc(smallestFirst, func(a, b int) int { return cmp.Compare(s.Budgets[a].Travel, s.Budgets[b].Travel) })
	for _, zone := range smallestFirst {
		// Fixed delays leave out at most the share 1 − μ of each, and the budget is the share μ.
		budget, mu := s.Budgets[zone], s.mu[zone]
		small := (budget.Service+s.phi*budget.Travel)*(1-mu) < smallZoneShare*limit*mu
		if small && len(choices[zone]) > 1 && combine(choices, limit, few) == nil {
			choices[zone] = []zoneDuals{{share: s.mu[zone]}}
		}
	}
	combinations := combine(choices, limit, most)
	for step := 0; combinations == nil; step++ {
		switch zone := smallestFirst[step%zones]; {
		case step < zones:
			choices[zone] = s.usefulDuals(zone, 1, limit)
		case len(choices[zone]) > 1:
			choices[zone] = []zoneDuals{{share: s.mu[zone]}}
		}
		combinations = combine(choices, limit, most)
	}
	box := slices.Repeat([]zoneDuals{{share: 1}}, zones)
	scenarios := []Scenario{s.scenario(box, limit)}
	for _, duals := range combinations {
		if !slices.Equal(duals, box) {
			scenarios = append(scenarios, s.scenario(duals, limit))
		}
	}
	return scenarios
}

// combine lists the combinations of the zones' duals whose minDuration is within limit, or nil if they are more than most.
func combine(choices [][]zoneDuals, limit float64, most int) [][]zoneDuals {
	type partial struct {
		duals       []zoneDuals
		minDuration float64
	}
	partials := []partial{{}}
	for _, options := range choices {
		var longer []partial
		for _, p := range partials {
			for _, option := range options {
				if p.minDuration+option.minDuration <= limit {
					longer = append(longer, partial{append(slices.Clip(p.duals), option), p.minDuration + option.minDuration})
				}
			}
		}
		partials = longer
		if len(partials) > most {
			return nil
		}
	}
	slices.SortStableFunc(partials, func(a, b partial) int { return cmp.Compare(a.minDuration, b.minDuration) })
	combinations := make([][]zoneDuals, len(partials))
	for i, p := range partials {
		combinations[i] = p.duals
	}
	return combinations
}

// usefulDuals lists the duals that can be optimal in a zone, for a route that passes no link more often than passes.
// v is 0 or 1. u is 0 or the weight of a link in the route, the minutes that one minute of its travel delay adds.
func (s *Set) usefulDuals(zone, passes int, limit float64) []zoneDuals {
	if s.mu[zone] == 0 {
		return []zoneDuals{{share: 0}}
	}
	links := slices.DeleteFunc(slices.Clone(s.Links), func(link Link) bool { return link.Zone != zone })
	weights := append([]float64{0}, s.weightsUpTo(passes)...)
	var duals []zoneDuals
	for _, v := range []float64{0, 1} {
		for _, u := range weights {
			if u*s.Budgets[zone].Travel > limit {
				break
			}
			d := zoneDuals{share: 1, travel: u, service: v, repeats: u > 0 && passes > 1}
			if s.exhaust(&d, links, s.Budgets[zone], passes); d.minDuration <= limit {
				duals = append(duals, d)
			}
		}
	}
	return duals
}

// weightsUpTo returns the weights of a link that is passed at most so often and served at most once, in rising order.
func (s *Set) weightsUpTo(passes int) []float64 {
	var weights []float64
	for deadheads := range passes {
		weights = append(weights, s.weight(0, deadheads+1), s.weight(1, deadheads))
	}
	slices.Sort(weights)
	return slices.Compact(weights)
}

// delay returns the minutes that the travel delay of a link adds to so many passes, at the duals d.
func (s *Set) delay(link Link, d zoneDuals, services, deadheads int) float64 {
	return max(0, s.weight(services, deadheads)-d.travel) * d.share * link.Most.Travel
}

// times returns the minutes of a first pass over a link, at the duals d.
func (s *Set) times(link Link, d zoneDuals) Times {
	return Times{
		Service:  link.Least.Service + s.delay(link, d, 1, 0) + (1-d.service)*d.share*link.Most.Service,
		Deadhead: link.Least.Deadhead + s.delay(link, d, 0, 1),
	}
}

func (s *Set) scenario(duals []zoneDuals, limit float64) Scenario {
	scenario := Scenario{Limit: limit, Spare: limit}
	for zone, d := range duals {
		scenario.Limit -= d.travel*s.Budgets[zone].Travel + d.service*s.Budgets[zone].Service
		scenario.Spare -= d.minDuration
		scenario.Exhausted = append(scenario.Exhausted, d.travel > 0 || d.service > 0)
	}
	for _, link := range s.Links {
		d := duals[link.Zone]
		times := s.times(link, d)
		scenario.add(times)
		scenario.Waste.add(d.waste(link, times))
		delay := func(services, deadheads int) float64 { return s.delay(link, d, services, deadheads) }
		var repeat Repeat
		if d.repeats {
			repeat.Deadheading = max(0, delay(0, 2)-2*delay(0, 1))
			repeat.WithService = repeat.Deadheading
			if link.Required {
				repeat.WithService = max(0, delay(1, 1)-delay(1, 0)-delay(0, 1))
				repeat.Deadheading = min(repeat.Deadheading, repeat.WithService)
			}
		}
		scenario.Repeats = append(scenario.Repeats, repeat)
	}
	return scenario
}
