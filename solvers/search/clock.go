package search

import (
	"cmp"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// clock turns a route's work and deadheading cost into minutes without tracing its walk.
// The estimate work + pace·cost takes every delay at its most.
type clock struct {
	// limit keeps half of the verifier's tolerance for rounding.
	limit float64
	pace  float64
	// proportional says that every link's time is pace times its cost, so that the
	// estimate is never too low. exact adds that no budget can bind, so that it is right.
	proportional, exact bool
}

func newClock(m *model.Model) clock {
	c := clock{limit: m.Params.Duration + tol.Time/2}
	cost, minutes := 0.0, 0.0
	for _, link := range m.Links {
		cost, minutes = cost+link.Cost, minutes+mostDeadhead(link)
	}
	if cost > 0 {
		c.pace = minutes / cost
	}
	c.proportional = !slices.ContainsFunc(m.Links, func(link model.Link) bool {
		return math.Abs(c.pace*link.Cost-mostDeadhead(link)) > tol.Time*tol.Time*mostDeadhead(link)
	})
	c.exact = c.proportional && !budgetsCanBind(m)
	return c
}

func mostDeadhead(link model.Link) float64 { return link.Least.Deadhead + link.Most.Travel }

func mostService(m *model.Model, link model.Link) float64 {
	return link.Least.Service + link.Most.Service + m.Params.Phi()*link.Most.Travel
}

// budgetsCanBind reports whether some zone's budget is below both its links' delays and the duration.
func budgetsCanBind(m *model.Model) bool {
	left := slices.Clone(m.Budgets)
	for _, link := range m.Links {
		left[link.Zone].Travel -= link.Most.Travel
		left[link.Zone].Service -= link.Most.Service
	}
	for zone, budget := range m.Budgets {
		if left[zone].Travel < -tol.Zero && budget.Travel < m.Params.Duration ||
			left[zone].Service < -tol.Zero && budget.Service < m.Params.Duration {
			return true
		}
	}
	return false
}

// A link's use is 2·(times deadheaded) + (1 if served). Its weight in §4.2 depends on nothing else.
const (
	served     = 1
	deadheaded = 2
	useClasses = 3 * deadheaded
)

// tally keeps the worst case of a walk while moves join and leave it, each in constant time.
// A third deadheading of one link, which no good route has, counts at its most.
type tally struct {
	*model.Model
	use []int
	// certain holds the minutes that no budget limits.
	certain float64
	zones   []zoneTally
	// active lists the zones that the walk has entered.
	active        []int
	weight        [useClasses]float64
	heaviestFirst []int
}

type zoneTally struct {
	// travel sums the most travel delays of the links of each use.
	travel  [useClasses]float64
	service float64
	active  bool
}

func newTally(m *model.Model) *tally {
	t := &tally{Model: m, use: make([]int, len(m.Links)), zones: make([]zoneTally, len(m.Budgets))}
	for use := 1; use < useClasses; use++ {
		t.weight[use] = float64(use/deadheaded) + float64(use%deadheaded)*m.Params.Phi()
		t.heaviestFirst = append(t.heaviestFirst, use)
	}
	slices.SortStableFunc(t.heaviestFirst, func(a, b int) int { return cmp.Compare(t.weight[b], t.weight[a]) })
	return t
}

// change adds one use, served or deadheaded, of a link, or with sign -1 takes it away.
func (t *tally) change(index, use, sign int) {
	link := &t.Links[index]
	zone := &t.zones[link.Zone]
	if !zone.active {
		zone.active, t.active = true, append(t.active, link.Zone)
	}
	before := t.use[index]
	after := before + sign*use
	t.use[index] = after
	if use == served {
		t.certain += float64(sign) * link.Least.Service
		zone.service += float64(sign) * link.Most.Service
	} else {
		t.certain += float64(sign) * link.Least.Deadhead
	}
	if use == deadheaded && max(before, after) >= useClasses {
		t.certain += float64(sign) * link.Most.Travel
		return
	}
	zone.travel[useClass(before)] -= link.Most.Travel
	zone.travel[useClass(after)] += link.Most.Travel
}

func useClass(use int) int { return min(use, useClasses-deadheaded+use&served) }

func (t *tally) deadhead(p *path, sign int) {
	for _, arc := range p.arcs {
		t.change(arc.Link, deadheaded, sign)
	}
}

// worstCase spends each zone's budgets, heaviest links first.
func (t *tally) worstCase() float64 {
	minutes := t.certain
	for _, index := range t.active {
		zone, budget := &t.zones[index], t.Budgets[index]
		minutes += min(zone.service, budget.Service)
		for _, use := range t.heaviestFirst {
			delay := min(zone.travel[use], budget.Travel)
			budget.Travel -= delay
			minutes += t.weight[use] * delay
		}
	}
	return minutes
}

// load adds the whole of an itinerary.
func (t *tally) load(trip *itinerary) {
	for _, arc := range trip.services {
		t.change(arc.Link, served, 1)
	}
	for _, leg := range trip.legs {
		t.deadhead(leg, 1)
	}
}

// unload empties the tally, which must hold just this itinerary, and drops its rounding errors.
func (t *tally) unload(trip *itinerary) {
	for _, arc := range trip.services {
		t.use[arc.Link] = 0
	}
	for _, leg := range trip.legs {
		for _, arc := range leg.arcs {
			t.use[arc.Link] = 0
		}
	}
	for _, index := range t.active {
		t.zones[index] = zoneTally{}
	}
	t.certain, t.active = 0, t.active[:0]
}
