package search

import (
	"cmp"
	"math"
	"slices"
)

const (
	// reshapeChance is how often a child gets other depots or another fleet instead of a second parent.
	reshapeChance = 0.3
	// leanChance is how often a parent is a lean plan, if the best of those is all but feasible.
	leanChance = 0.4
)

// breed makes and anneals one child.
func (e *evolution) breed() {
	mother := e.parent()
	vehicles := e.fleetLimit
	if e.countsVehicles() && e.best.feasible() {
		vehicles = len(mother.routes)
	}
	switch {
	case !mother.feasible() && e.best.feasible():
		e.mend(mother, vehicles)
	case (e.countsVehicles() || len(e.Depots) > 1) && e.random.Float64() < reshapeChance:
		e.reshape(mother, vehicles)
	default:
		e.recombine(mother, e.mate(mother))
		e.focusOnChanges(mother)
		e.run(vehicles, e.effort()*len(e.focus)/len(e.tasks), e.warmth())
	}
}

// warmth draws the temperature at which a good plan is annealed again. Instances differ in which suits them.
func (e *evolution) warmth() float64 { return warm * math.Pow(hot/warm, e.random.Float64()) }

// parent picks a plan to breed from.
func (e *evolution) parent() *plan {
	if len(e.lean) > 0 && (len(e.sound) == 0 || e.random.Float64() < leanChance/(1+e.breach(e.lean[0].score)/2)) {
		return e.lean.pick(e.random)
	}
	return e.sound.pick(e.random)
}

// mate picks a second parent, with the mother's depots if a few draws find one.
func (e *evolution) mate(mother *plan) *plan {
	father := e.parent()
	for try := 0; try < 4 && (father == mother || !slices.Equal(father.depots(), mother.depots())); try++ {
		father = e.parent()
	}
	return father
}

// mend gives a lean plan another run, from prices low enough to let it move.
func (e *evolution) mend(mother *plan, vehicles int) {
	if e.random.IntN(2) == 0 {
		e.load(mother, mother.depots())
	} else {
		e.recombine(mother, e.mate(mother))
	}
	e.prices = e.startingPrices()
	e.run(vehicles, e.effort(), e.warmth())
}

// reshape anneals a plan with other depots, or with a vehicle more or fewer.
func (e *evolution) reshape(mother *plan, vehicles int) {
	depots := mother.depots()
	switch {
	case len(e.Depots) > 1 && e.random.IntN(2) == 0:
		depots = e.otherDepots(depots)
		vehicles += e.random.IntN(2)
	case !e.best.feasible():
	case !e.MinimisesFleet() && e.random.IntN(4) == 0:
		vehicles++
	default:
		vehicles = max(e.fleetFloor, vehicles-1)
	}
	e.load(mother, depots)
	e.run(vehicles, e.effort(), hot)
}

// otherDepots returns those of a promising siting, if a few draws find one.
func (e *evolution) otherDepots(depots []int) []int {
	for range shortlistSize {
		if siting := e.someSiting(); e.promising(siting) && !slices.Equal(siting.depots, depots) {
			return siting.depots
		}
	}
	return depots
}

// recombine takes the father's routes around a random task, and from the mother the routes
// that overlap these least, without the tasks that would then be served twice.
func (e *evolution) recombine(mother, father *plan) {
	e.clear(mother.depots())
	e.prices = mother.prices
	centre := e.tasks[e.random.IntN(len(e.tasks))].ends[0]
	gifts := sortedRoutes(father, func(v visit) float64 { return e.from[centre][v.tail] })
	for _, r := range gifts[:1+e.random.IntN((len(gifts)+1)/2)] {
		if slices.Contains(e.open, r.depot) {
			e.adopt(r)
		}
	}
	own := sortedRoutes(mother, func(v visit) float64 {
		if e.routeOf[v.task] >= 0 {
			return 1
		}
		return 0
	})
	for _, r := range own[:max(0, len(own)-e.fleet)] {
		e.adopt(r)
	}
}

// sortedRoutes returns a plan's routes by the mean of key over their visits.
func sortedRoutes(p *plan, key func(visit) float64) []*route {
	routes, means := make([]*route, len(p.routes)), map[*route]float64{}
	for i := range p.routes {
		r, sum := &p.routes[i], 0.0
		for _, v := range r.stops() {
			sum += key(v)
		}
		routes[i], means[r] = r, sum/float64(r.size())
	}
	slices.SortStableFunc(routes, func(a, b *route) int { return cmp.Compare(means[a], means[b]) })
	return routes
}

// focusOnChanges aims the annealing at the mother's routes that the child has lost or, if there are none, at some place.
func (e *evolution) focusOnChanges(mother *plan) {
	for _, r := range mother.routes {
		index := e.routeOf[r.visits[1].task]
		if index >= 0 && slices.EqualFunc(r.visits, e.routes[index].visits, func(a, b visit) bool { return a.task == b.task }) {
			continue
		}
		for _, v := range r.stops() {
			e.focus = append(e.focus, v.task)
		}
	}
	if len(e.focus) == 0 {
		e.focus = append(e.focus, e.tasks[e.random.IntN(len(e.tasks))].near...)
	}
}
