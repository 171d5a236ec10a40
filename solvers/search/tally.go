package search

import (
	"cmp"
	"slices"

	"example.com/arclab/solvers/internal/model"
)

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

// unload empties the tally, which must hold just this itinerary.
func (t *tally) unload(trip *itinerary) {
	for _, arc := range trip.services {
		t.use[arc.Link] = 0
	}
	for _, leg := range trip.legs {
		for _, arc := range leg.arcs {
			t.use[arc.Link] = 0
		}
	}
	t.clearSums()
}

// time returns the worst case of a walk. The tally must be empty, and is left so.
func (t *tally) time(walk model.Walk) float64 {
	for _, move := range walk.Moves {
		use := deadheaded
		if move.Serve {
			use = served
		}
		t.change(move.Link, use, 1)
	}
	minutes := t.worstCase()
	for _, move := range walk.Moves {
		t.use[move.Link] = 0
	}
	t.clearSums()
	return minutes
}

// clearSums also drops the rounding errors that subtraction would leave.
func (t *tally) clearSums() {
	for _, index := range t.active {
		t.zones[index] = zoneTally{}
	}
	t.certain, t.active = 0, t.active[:0]
}
