package problem

import (
	"cmp"
	"slices"
)

// Times are the minutes that one link takes, served and deadheaded.
type Times struct{ Service, Deadhead float64 }

// LeastTimes returns the least times of a link in the uncertainty set of §4.2, which are
// the nominal ones where the instance is not uncertain.
//
// The set is s = s̄ + φ(t − t̄) ± ε, with t in [(1−θ)t̄, (1+2θ)t̄] and ε = ξs̄. That is the
// thesis's s = φt ± ε, in a form that also suits links with times of their own.
func (in *Instance) LeastTimes(link int) Times {
	service, deadhead := in.ServiceTime(link), in.DeadheadTime(link)
	if !in.Uncertain() {
		return Times{Service: service, Deadhead: deadhead}
	}
	p := in.Params
	return Times{Service: (1-p.Xi)*service - p.Phi()*p.Theta*deadhead, Deadhead: (1 - p.Theta) * deadhead}
}

// Delays are minutes above the least times: Travel raises t, and with it s by φ times
// as much; Service raises s alone.
type Delays struct{ Travel, Service float64 }

// MostDelays returns the widths of a link's bounds in §4.2: 3θt̄ and, if it is required, 2ε.
func (in *Instance) MostDelays(link int) Delays {
	if !in.Uncertain() {
		return Delays{}
	}
	most := Delays{Travel: 3 * in.Params.Theta * in.DeadheadTime(link)}
	if in.Links[link].Required {
		most.Service = 2 * in.Params.Xi * in.ServiceTime(link)
	}
	return most
}

// Budgets returns the delays that each zone's links may have in all: μ times their most (§4.2).
func (in *Instance) Budgets() map[int]Delays {
	budgets := map[int]Delays{}
	if !in.Uncertain() {
		return budgets
	}
	for i, link := range in.Links {
		most, budget, mu := in.MostDelays(i), budgets[link.Zone], in.Params.ZoneMu(link.Zone)
		budgets[link.Zone] = Delays{Travel: budget.Travel + mu*most.Travel, Service: budget.Service + mu*most.Service}
	}
	return budgets
}

// NominalTime returns the minutes that steps take at the nominal times.
func (in *Instance) NominalTime(steps []Step) float64 {
	minutes := 0.0
	for _, step := range steps {
		if step.Serve {
			minutes += in.ServiceTime(step.Link)
		} else {
			minutes += in.DeadheadTime(step.Link)
		}
	}
	return minutes
}

// WorstCase returns the most minutes that steps can take over the uncertainty set: the
// left side of (4.6'). Where the instance is not uncertain, that is the nominal time.
func (in *Instance) WorstCase(steps []Step) float64 {
	return in.WorstCases()(steps)
}

// WorstCases returns [Instance.WorstCase] as a function that has summed the budgets once,
// for judging many routes. It must not outlive a change of the instance.
func (in *Instance) WorstCases() func(steps []Step) float64 {
	if !in.Uncertain() {
		return in.NominalTime
	}
	budgets := in.Budgets()
	return func(steps []Step) float64 {
		minutes, exposures := in.exposures(steps)
		// Each zone is a continuous knapsack, filled with the heaviest edges first.
		slices.SortFunc(exposures, func(a, b exposure) int {
			return cmp.Or(a.zone-b.zone, cmp.Compare(b.weight, a.weight), a.link-b.link)
		})
		var left Delays
		for i, e := range exposures {
			if i == 0 || e.zone != exposures[i-1].zone {
				left = budgets[e.zone]
			}
			most := in.MostDelays(e.link)
			travel, service := min(most.Travel, left.Travel), 0.0
			if e.services > 0 {
				service = min(most.Service, left.Service)
			}
			left = Delays{Travel: left.Travel - travel, Service: left.Service - service}
			minutes += e.weight*travel + float64(e.services)*service
		}
		return minutes
	}
}

// exposure is how a route depends on one link's delays. weight is φ·(served) + (times deadheaded).
type exposure struct {
	link, zone, services int
	weight               float64
}

// exposures returns the least minutes of steps, and an entry for each link that they pass.
func (in *Instance) exposures(steps []Step) (minutes float64, exposures []exposure) {
	byLink := slices.Clone(steps)
	slices.SortFunc(byLink, func(a, b Step) int { return a.Link - b.Link })
	exposures = make([]exposure, 0, len(steps))
	for i, step := range byLink {
		if i == 0 || step.Link != byLink[i-1].Link {
			exposures = append(exposures, exposure{link: step.Link, zone: in.Links[step.Link].Zone})
		}
		e, least := &exposures[len(exposures)-1], in.LeastTimes(step.Link)
		if step.Serve {
			minutes, e.weight, e.services = minutes+least.Service, e.weight+in.Params.Phi(), e.services+1
		} else {
			minutes, e.weight = minutes+least.Deadhead, e.weight+1
		}
	}
	return minutes, exposures
}
