package uncertainty

import (
	"math"

	"example.com/arclab/internal/tol"
)

// exhaustion says what it takes a route to need a zone's positive duals. For u it must pass links with a weight of at least
// u whose largest travel delays add up to the budget, and for v it must serve links whose service delays do.
type exhaustion struct {
	// A link gets the weight u from so many deadheads alone, or with its service. Each is noWay if that takes too many passes.
	alone, withService int
	// perTravel and perService are minutes of the scenario that each minute of those delays takes at least.
	perTravel, perService float64
}

const noWay = -1

// exhaust sets the exhaustion and the minDuration of duals, for the links of their zone. That is +Inf if no route needs them.
func (s *Set) exhaust(d *zoneDuals, links []Link, budget Delays, passes int) {
	if d.travel > 0 {
		d.alone, d.withService = int(math.Ceil(d.travel-tol.Zero)), int(max(0, math.Ceil(d.travel-s.phi-tol.Zero)))
		if d.alone > passes {
			d.alone = noWay
		}
		if d.withService >= passes {
			d.withService = noWay
		}
		d.perTravel = leastRate(links, budget.Travel, func(link Link) (minutes, delay float64) {
			return d.quickestWay(link, s.times(link, *d)), link.Most.Travel
		})
		d.minDuration = (d.travel + d.perTravel) * budget.Travel
	}
	if d.service > 0 && !math.IsInf(d.perTravel, 1) {
		d.perService = leastRate(links, budget.Service, func(link Link) (minutes, delay float64) {
			return d.waste(link, s.times(link, *d)).Service, link.Most.Service
		})
		d.minDuration += (d.service + d.perService) * budget.Service
	}
	if math.IsInf(d.perTravel+d.perService, 1) {
		d.minDuration = math.Inf(1)
	}
}

// leastRate returns the least minutes that a link takes for each minute of its delay, or +Inf if
// the delays of those that take a finite time cannot exceed the budget.
func leastRate(links []Link, budget float64, of func(Link) (minutes, delay float64)) float64 {
	rate, total := math.Inf(1), 0.0
	for _, link := range links {
		if minutes, delay := of(link); delay > 0 && !math.IsInf(minutes, 1) {
			rate, total = min(rate, minutes/delay), total+delay
		}
	}
	if total <= budget+tol.Zero {
		return math.Inf(1)
	}
	return rate
}

// quickestWay returns the least minutes in which a link gets the weight u.
func (e exhaustion) quickestWay(link Link, times Times) float64 {
	minutes := math.Inf(1)
	if e.alone != noWay {
		minutes = float64(e.alone) * times.Deadhead
	}
	if e.withService != noWay && link.Required {
		minutes = min(minutes, times.Service+float64(e.withService)*times.Deadhead)
	}
	return minutes
}

// waste takes off a link's times their shares of the minutes that its delays stand for. The shares of the passes
// add up to those minutes in either way to the weight u.
func (e exhaustion) waste(link Link, times Times) Times {
	var share Times
	whole := e.perTravel * link.Most.Travel
	if e.alone > 0 {
		share.Deadhead = whole / float64(e.alone)
	}
	if e.withService != noWay && link.Required {
		if e.withService > 0 {
			share.Deadhead = max(share.Deadhead, (whole-times.Service)/float64(e.withService))
		}
		share.Service = max(0, whole-float64(e.withService)*share.Deadhead)
	}
	share.Service += e.perService * link.Most.Service
	return Times{Service: max(0, times.Service-share.Service), Deadhead: max(0, times.Deadhead-share.Deadhead)}
}
