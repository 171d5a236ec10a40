package pricing

import (
	"context"
	"math"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// Pricer solves the pricing problems of one model. It keeps its buffers from call to call.
type Pricer struct {
	scenarios []scenario
	problem   subproblem
	// relaxed ignores repeats. Where a scenario has some, it gives the completion bounds for full, which counts them.
	relaxed, full bidirectional
	enumeration   enumeration
	// Work is the effort so far, in the units of package tuning.
	Work int
	// workLimit is the Work at which the present subproblem gives up.
	workLimit int
}

// New prepares the pricing of m.
func New(m *model.Model) *Pricer {
	return &Pricer{problem: subproblem{model: m, symmetric: m.Undirected()}, scenarios: newScenarios(m)}
}

// HasBudgeted reports whether there is any budgeted scenario. If not, every route that pricing finds is feasible.
func (p *Pricer) HasBudgeted() bool { return len(p.scenarios) > 1 }

// Request describes one pricing.
type Request struct {
	ReducedCosts *route.ReducedCosts
	NGSets       *NGSets
	// Windows holds what elimination has left.
	Windows Windows
	// Covered, if set, holds tasks that no route may serve.
	Covered route.Set
	// Beam, if positive, makes the pricing a heuristic: a label is dropped if its node has so many of lower reduced cost.
	Beam int
	// OnlyFruitful makes it a heuristic too: it passes over the scenarios that have given no column yet.
	OnlyFruitful bool
	// IgnoreRepeats relaxes the budgeted scenarios, which is faster but lets in many infeasible routes.
	IgnoreRepeats bool
	// MaxWork limits the effort. Past it the result is [ErrTooLarge].
	MaxWork int
	// Meanwhile, if set, is called now and then, with about the Work so far. An error from it ends the request.
	Meanwhile func(work int) error
}

// Price returns up to limit routes of negative reduced cost, the most negative first. Unless the request
// is heuristic, least is a lower bound on the reduced cost of every route, and at most 0.
func (p *Pricer) Price(ctx context.Context, request Request, limit int) (columns []Column, least float64, err error) {
	least = -tol.Rounding
	options := p.options(request, -tol.Rounding)
	err = p.eachSubproblem(request, func() error {
		labels, err := p.labelHalves(ctx, options)
		if labels == nil || err != nil {
			return err
		}
		best, err := labels.joinHalves(ctx, limit*tuning.CandidatesPerColumn)
		for err == nil && best.Len() > 0 {
			negated, found := best.Pop()
			least = min(least, -negated)
			if negated > tol.ReducedCost {
				r := p.newRoute(p.problem.depot, p.problem.scenario, labels.moves(found))
				columns = append(columns, Column{Route: r, ReducedCost: -negated, scenario: p.problem.scenario})
			}
			err = ctx.Err() // a route that circles through very short tasks can have millions of moves
		}
		return err
	})
	p.Work += tuning.WorkPerRoute * len(columns)
	columns = choose(columns, limit, len(p.problem.model.Required))
	for _, column := range columns {
		column.scenario.fruitful = true
	}
	return columns, least, err
}

// options returns those of a request's labellings, for the routes of reduced cost below threshold.
func (p *Pricer) options(request Request, threshold float64) labellingOptions {
	options := labellingOptions{beam: request.Beam, threshold: threshold, countsRepeats: !request.IgnoreRepeats}
	if request.Meanwhile != nil {
		options.meanwhile = func(work int) error { return request.Meanwhile(p.Work + work) }
	}
	return options
}

// newRoute returns a route that keeps the limit of a scenario.
func (p *Pricer) newRoute(depot int, s *scenario, moves []route.Move) *route.Route {
	r := route.New(p.problem.model, depot, moves)
	r.Feasible = r.Feasible || s == &p.scenarios[0] && r.Elementary()
	return r
}

// eachSubproblem builds p.problem for every scenario and open depot in turn.
//
// The first of them take the most work, roughly the square root of their share. A request that falls behind that pace gives up early.
// What one leaves of its work goes to the next. If one is let run over, as in enumeration, the next does not pay for that.
func (p *Pricer) eachSubproblem(request Request, visit func() error) error {
	m, starts := p.problem.model, request.ReducedCosts.Start
	var indices []int
	for index := range len(p.scenarios) * len(starts) {
		depot, s := index%len(starts), &p.scenarios[index/len(starts)]
		if !math.IsInf(starts[depot], 1) && s.sites[depot].moves != nil && !request.Windows.eliminated(index) && (s.fruitful || !request.OnlyFruitful) {
			indices = append(indices, index)
		}
	}
	p.problem.subsets.set(m, request.ReducedCosts.Subsets)
	pace := func(done int) int {
		return int(float64(min(request.MaxWork, math.MaxInt/4)) * math.Sqrt(float64(done)/float64(len(indices))))
	}
	p.workLimit = p.Work
	for done, index := range indices {
		p.workLimit = max(p.workLimit, p.Work) + pace(done+1) - pace(done)
		p.problem.index, p.problem.depot, p.problem.scenario = index, index%len(starts), &p.scenarios[index/len(starts)]
		p.problem.build(request)
		err := visit()
		p.Work += tuning.WorkPerGraphArc*len(m.Graph.Arcs) + p.relaxed.collectWork() + p.full.collectWork()
		if err != nil {
			return err
		}
	}
	return nil
}

// labelHalves labels the present subproblem up to half the duration limit, for the routes of reduced cost below
// the options' threshold. It may return nil if there is no such route.
//
// Counting repeats weakens dominance a great deal. So an exact pricing first labels without them, all the way,
// and then counts them only on the labels that this relaxation can complete.
func (p *Pricer) labelHalves(ctx context.Context, options labellingOptions) (*bidirectional, error) {
	options.maxWork = p.workLimit - p.Work
	options.countsRepeats = options.countsRepeats && len(p.problem.repeats.minutes) > 0
	if !options.countsRepeats || options.beam > 0 {
		return &p.full, p.full.firstHalves(ctx, &p.problem, options, nil)
	}
	withoutRepeats := options
	withoutRepeats.countsRepeats = false
	if err := p.relaxed.firstHalves(ctx, &p.problem, withoutRepeats, nil); err != nil {
		return nil, err
	}
	if found, err := p.relaxed.hasRoute(ctx); !found {
		return nil, err
	}
	if err := p.relaxed.secondHalves(ctx); err != nil {
		return nil, err
	}
	return &p.full, p.full.firstHalves(ctx, &p.problem, options, &p.relaxed)
}

// labelWhole is labelHalves, and then goes on over the whole duration. It returns nil if no route is below the threshold.
func (p *Pricer) labelWhole(ctx context.Context, options labellingOptions) (*bidirectional, error) {
	labels, err := p.labelHalves(ctx, options)
	if labels == nil || err != nil {
		return nil, err
	}
	if found, err := labels.hasRoute(ctx); !found {
		return nil, err
	}
	return labels, labels.secondHalves(ctx)
}
