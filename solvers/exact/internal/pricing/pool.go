package pricing

import (
	"math"
	"math/bits"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/internal/model"
)

// Pool is a list of enumerated routes. It is priced by inspection: by computing every route's reduced cost.
type Pool struct {
	Routes []*route.Route
	// serving holds, by task, the routes that serve it. It is built on first use.
	serving []route.Set
}

// ReducedCosts returns the reduced cost of every route, +Inf for an infeasible one. Subset rows must have full memory.
func (p *Pool) ReducedCosts(m *model.Model, costs *route.ReducedCosts) []float64 {
	hasDeadheadDuals := slices.ContainsFunc(costs.Deadhead, func(cost float64) bool { return cost != 0 })
	values := make([]float64, len(p.Routes))
	for i, r := range p.Routes {
		values[i] = costs.Start[r.Depot] + costs.CostWeight*r.Cost
		serve := costs.Serve[r.Depot]
		for _, task := range r.Tasks {
			values[i] += serve[task]
		}
		if hasDeadheadDuals {
			values[i] += costs.OfDeadheading(m, r)
		}
		if r.Infeasible {
			values[i] = math.Inf(1)
		}
	}
	p.index(len(costs.Serve[0]))
	marked, odd := route.NewSet(len(p.Routes)), route.NewSet(len(p.Routes))
	// Bit sets over the routes: odd holds those with an unpaired service so far, and marked those that complete a pair.
	for _, subset := range costs.Subsets {
		clear(odd)
		for task := range subset.Tasks.All() {
			for word, serving := range p.serving[task] {
				marked[word], odd[word] = odd[word]&serving, odd[word]^serving
				if subset.Lasting {
					odd[word] |= serving
				}
			}
			charge(values, marked, subset.Cost)
		}
	}
	for _, group := range costs.Odd {
		clear(odd)
		for task := range group.Tasks.All() {
			for word, serving := range p.serving[task] {
				odd[word] ^= serving
			}
		}
		charge(values, odd, group.Cost)
	}
	return values
}

// charge adds cost to the values of some routes. It is most of a pool's pricing, and twice as fast without an iterator.
func charge(values []float64, routes route.Set, cost float64) {
	for i, word := range routes {
		for ; word != 0; word &= word - 1 {
			values[i<<6+bits.TrailingZeros64(word)] += cost
		}
	}
}

func (p *Pool) index(tasks int) {
	if p.serving != nil {
		return
	}
	p.serving = make([]route.Set, tasks)
	for task := range p.serving {
		p.serving[task] = route.NewSet(len(p.Routes))
	}
	for i, r := range p.Routes {
		for _, task := range r.Tasks {
			p.serving[task].Add(i)
		}
	}
}

// Price is [Pricer.Price] for the pool.
func (p *Pool) Price(m *model.Model, costs *route.ReducedCosts, limit int) (columns []Column, least float64) {
	var worstFirst graph.Heap[int]
	threshold := -tol.ReducedCost
	for i, cost := range p.ReducedCosts(m, costs) {
		least = min(least, cost)
		if cost >= threshold {
			continue
		}
		worstFirst.Push(-cost, i)
		if worstFirst.Len() > limit {
			worstFirst.Pop()
			threshold = -worstFirst.Least()
		}
	}
	for worstFirst.Len() > 0 {
		negated, i := worstFirst.Pop()
		columns = append(columns, Column{Route: p.Routes[i], ReducedCost: -negated})
	}
	slices.Reverse(columns)
	return columns, least
}

// Filter returns the pool of the routes that keep accepts, given their index, and that are not known to be infeasible.
func (p *Pool) Filter(keep func(index int, r *route.Route) bool) *Pool {
	kept := &Pool{}
	for i, r := range p.Routes {
		if !r.Infeasible && keep(i, r) {
			kept.Routes = append(kept.Routes, r)
		}
	}
	return kept
}
