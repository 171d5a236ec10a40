package pricing

import (
	"context"
	"fmt"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// ErrTooManyRoutes is the [ErrTooLarge] of an enumeration that has passed its limit on routes.
var ErrTooManyRoutes = fmt.Errorf("%w to list all routes", ErrTooLarge)

// Enumerate returns a route for each depot and set of tasks that an elementary route of reduced cost below gap
// serves. If an optimal solution has such a route, the one returned costs no more. With budgeted scenarios
// it may be infeasible, and is to be passed by a [route.Checker] before use.
func (p *Pricer) Enumerate(ctx context.Context, request Request, gap float64, maxRoutes int) ([]*route.Route, error) {
	e := &p.enumeration
	e.begin(&p.problem, gap, maxRoutes, p.HasBudgeted())
	e.countsCost, e.countsRepeats = request.ReducedCosts.CostWeight != 0, !request.IgnoreRepeats
	options := p.options(request, gap)
	// The completion bounds do without repeats. Counting them there takes longer than the labels that it would spare.
	options.countsRepeats, e.meanwhile = false, options.meanwhile
	err := p.eachSubproblem(request, func() error {
		labels, err := p.labelWhole(ctx, options)
		if labels == nil || err != nil {
			return err
		}
		e.work, e.maxWork = 0, p.workLimit-p.Work
		err = e.run(ctx, labels)
		p.Work += e.work
		return err
	})
	if err != nil {
		return nil, err
	}
	var routes []*route.Route
	for depot, best := range e.best {
		for _, r := range best {
			routes = append(routes, p.newRoute(depot, r.scenario, e.moves(r)))
		}
	}
	p.Work += tuning.WorkPerRoute * len(routes)
	return routes, nil
}

// enumeration labels elementary partial routes from both ends, up to half the duration limit, and joins them. Their number grows
// steeply with their length, so the halves are a small part of what one direction alone would label. There is one layer
// for each number of tasks served. Its buffers last from call to call.
type enumeration struct {
	*subproblem
	gap                float64
	maxRoutes, maxWork int
	meanwhile          meanwhile
	// mayBeInfeasible says that a route can turn out to be too long.
	mayBeInfeasible bool
	// countsCost says that the walk over a set of tasks is to be the cheapest, and not just any that fits.
	countsCost bool
	// countsRepeats says that labels pay for passing a link again.
	countsRepeats bool
	// direction is the one being labelled. A label is dropped if opposite, the ng-labels of the other, completes it to no route within the gap.
	direction direction
	opposite  *completions

	layers [2]layer
	// trail holds a step for every label that was settled. Layers are overwritten, so routes are rebuilt from it.
	trail  []step
	halves halves
	// found holds, by depot, a group for each set of tasks that has a route, and best the cheapest such route.
	found []layer
	best  [][]joinedRoute
	// routes counts the sets found, and work is the effort on the present subproblem.
	routes, work int

	// The rest belongs to the group being extended: its tasks, its states in the subset rows, and its labels with those
	// that deadheading leads to. settled holds, by node, the first of those that were extended.
	served  route.Set
	key     uint64
	states  cutStates
	local   []elementaryLabel
	queue   graph.Heap[int32]
	settled []int32
}

// step is a label's parent in the trail, and the move that led there. The parent is -1 at the start.
type step struct {
	parent int32
	move   route.Move
}

func (e *enumeration) begin(p *subproblem, gap float64, maxRoutes int, mayBeInfeasible bool) {
	m := p.model
	e.subproblem, e.gap, e.maxRoutes, e.mayBeInfeasible = p, gap, maxRoutes, mayBeInfeasible
	e.trail, e.routes = e.trail[:0], 0
	e.served, e.settled = route.NewSet(len(m.Required)), slices.Repeat([]int32{-1}, m.Graph.Nodes())
	e.found, e.best = make([]layer, len(m.Depots)), make([][]joinedRoute, len(m.Depots))
	for depot := range e.found {
		e.found[depot].reset(len(e.served), 0)
	}
}

// dominates reports whether b, with the same tasks and node as a, is of no use. Where routes are sure to be feasible, an
// optimal one has no part that a cheaper part could replace. Elsewhere the cheaper part must have no higher reduced cost.
func (e *enumeration) dominates(a, b *elementaryLabel) bool {
	margin := min(b.time-a.time, b.waste-a.waste) + tol.Rounding
	if margin < 0 || !e.repeats.within(a.passes, b.passes, margin) {
		return false
	}
	order := a.cost.compare(b.cost)
	return order <= 0 && a.reducedCost <= b.reducedCost+tol.Rounding || order < 0 && !e.mayBeInfeasible
}

// run adds the routes of the present subproblem, given its finished ng-labelling.
func (e *enumeration) run(ctx context.Context, labels *bidirectional) error {
	e.halves.reset(e.model.Graph.Nodes(), len(e.served))
	for _, d := range e.labelled() {
		e.direction, e.opposite = d, labels.labelsOf(d.opposite())
		if err := e.labelHalves(ctx); err != nil {
			return err
		}
	}
	return e.joinHalves(ctx)
}

func (e *enumeration) labelHalves(ctx context.Context) error {
	current, next := &e.layers[0], &e.layers[1]
	clear(e.served)
	current.reset(len(e.served), 0)
	e.insert(current, current.find(0, e.served), &elementaryLabel{step: step{parent: -1}, node: e.depotNode()})
	var layers [3]int
	for served := 0; len(current.groups) > 0; current, next, served = next, current, served+1 {
		before := e.work
		next.reset(len(e.served), 2*len(current.groups))
		for index := range current.groups {
			e.load(current, index)
			if err := e.extendGroup(ctx, next); err != nil {
				return err
			}
		}
		layers = [3]int{layers[1], layers[2], e.work - before}
		if served > 2 && e.work > e.maxWork/tuning.ForecastDivisor && forecast(layers) > float64(e.maxWork) {
			return ErrTooLarge
		}
	}
	return nil
}

func (e *enumeration) overran() bool { return e.work/tuning.OverrunFactor > e.maxWork }

// load makes a group the one being extended.
func (e *enumeration) load(l *layer, index int) {
	copy(e.served, l.set(index))
	e.key, e.states, e.local = l.groups[index].key, e.subsets.statesOf(e.served), e.local[:0]
	e.halves.addService(e.key, e.states, e.served)
	e.queue.Clear()
	for at := l.groups[index].first; at >= 0; at = l.labels[at].next {
		e.push(&l.labels[at])
	}
}

func (e *enumeration) push(l *elementaryLabel) {
	e.queue.Push(l.time+tuning.TieWeight*l.cost.cost, int32(len(e.local)))
	e.local = append(e.local, *l)
}

// extendGroup deadheads the group's labels wherever that can pay, in order of time, and serves a task from there.
func (e *enumeration) extendGroup(ctx context.Context, next *layer) error {
	for e.queue.Len() > 0 {
		if len(e.trail)%tuning.LabelsPerPoll == 0 {
			if err := e.meanwhile.poll(ctx, e.work); err != nil {
				return err
			}
		}
		full := len(next.labels) > tuning.MaxLabels || e.halves.count > tuning.MaxHalves || len(e.trail) > tuning.MaxEnumerationSteps
		if full || e.overran() {
			return ErrTooLarge
		}
		_, index := e.queue.Pop()
		from := e.local[index]
		if e.isDominated(&from) {
			continue
		}
		e.local[index].next, e.settled[from.node] = e.settled[from.node], index
		e.trail = push(e.trail, from.step)
		e.keep(&from)
		if from.time <= e.halfWay() {
			e.extend(&from, next)
		}
	}
	for i := range e.local {
		e.settled[e.local[i].node] = -1
	}
	return nil
}

func (e *enumeration) isDominated(l *elementaryLabel) bool {
	for at := e.settled[l.node]; at >= 0; at = e.local[at].next {
		e.work += tuning.WorkPerShift
		if e.dominates(&e.local[at], l) {
			return true
		}
	}
	return false
}

// extend creates the successors of the last label of the trail.
func (e *enumeration) extend(from *elementaryLabel, next *layer) {
	extensions := e.extensions[e.direction][from.node]
	latest := e.Limit
	if e.direction == backward {
		latest = e.halfWay()
	}
	e.work += tuning.WorkPerLabel + tuning.WorkPerExtension*len(extensions)
	for i := range extensions {
		ext := &extensions[i]
		if from.time > ext.latest || from.waste > ext.mostWaste || ext.task != noTask && e.served.Has(int(ext.task)) {
			continue
		}
		repeat, passes := 0.0, passes{}
		if e.countsRepeats {
			repeat, passes = e.repeats.between(from.passes, ext.passes), from.passes.with(ext.passes)
		}
		head := label{reducedCost: from.reducedCost + ext.reducedCost, time: from.time + ext.time + repeat, states: e.states, node: ext.to}
		if ext.task != noTask {
			head.reducedCost += e.subsets.serve(&head.states, ext.task)
		}
		if head.time > latest || !e.opposite.mayComplete(&head, e.gap) {
			continue
		}
		longer := elementaryLabel{
			reducedCost: head.reducedCost, time: head.time, waste: from.waste + ext.waste + repeat, cost: from.cost, passes: passes,
			step: step{int32(len(e.trail) - 1), ext.move}, node: ext.to,
		}
		if ext.task == noTask {
			if e.countsCost {
				longer.cost = from.cost.plus(e.model, e.model.Graph.Arcs[ext.move.Arc()].Link)
			}
			if e.isDominated(&longer) {
				continue
			}
		}
		// Some ng-path from the other end that remembers none of the tasks served must end within the gap.
		head.memory = e.ng.memoryOf(e.served, ext.to) | ext.gained
		e.work += tuning.WorkPerCompletion
		switch {
		case !e.opposite.completes(&head, e.gap, &e.work):
		case ext.task == noTask:
			e.push(&longer)
		default:
			e.served.Add(int(ext.task))
			e.insert(next, next.find(e.key+route.Hash(int(ext.task)), e.served), &longer)
			e.served.Remove(int(ext.task))
			e.work += tuning.WorkPerElementaryLabel
		}
	}
}
