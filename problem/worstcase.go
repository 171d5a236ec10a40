package problem

import (
	"cmp"
	"maps"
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
	return in.worstCase(steps, in.Budgets())
}

// worstCase solves each zone's continuous knapsack, heaviest edge first. It spends budgets.
func (in *Instance) worstCase(steps []Step, budgets map[int]Delays) float64 {
	minutes := 0.0
	weight := map[int]float64{}
	for _, step := range steps {
		least := in.LeastTimes(step.Link)
		if !step.Serve {
			minutes += least.Deadhead
			weight[step.Link]++
			continue
		}
		zone := in.Links[step.Link].Zone
		left := budgets[zone]
		delay := min(in.MostDelays(step.Link).Service, left.Service)
		budgets[zone] = Delays{Travel: left.Travel, Service: left.Service - delay}
		minutes += least.Service + delay
		weight[step.Link] += in.Params.Phi()
	}
	heaviestFirst := func(a, b int) int { return cmp.Or(cmp.Compare(weight[b], weight[a]), a-b) }
	for _, link := range slices.SortedFunc(maps.Keys(weight), heaviestFirst) {
		zone := in.Links[link].Zone
		left := budgets[zone]
		delay := min(in.MostDelays(link).Travel, left.Travel)
		budgets[zone] = Delays{Travel: left.Travel - delay, Service: left.Service}
		minutes += weight[link] * delay
	}
	return minutes
}
