package exact

import (
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/route"
)

const (
	// smoothing is how far the priced duals lean to the best ones so far (Wentges 1997).
	smoothing = 0.7
	// mostPricingWork is where one labelling is given up.
	mostPricingWork = 10 * second
	// dearPricing is the work from which the heuristics get another turn after an exact pricing.
	dearPricing = second / 50
)

// widths are the stages of pricing, from the quickest heuristic to the exact one.
var widths = [...]int{1, 12, 0}

const exactStage = len(widths) - 1

// columnSearch is the state of column generation at one node.
type columnSearch struct {
	stage int
	// centre holds the duals with the best estimate of the bound in this stage.
	centre   master.Duals
	estimate float64
}

// generateColumns solves the LP over all routes, or until the node is pruned.
func (e *expansion) generateColumns(ctx context.Context) error {
	search := &columnSearch{estimate: math.Inf(-1)}
	if e.node.pool != nil {
		search.stage = exactStage
	}
	for first := true; ; first = false {
		if err := e.master.Solve(ctx, !first); err != nil {
			return err
		}
		routes, err := e.findColumns(ctx, search)
		if err != nil || len(routes) == 0 {
			return err
		}
		if keep := e.routesToKeep(); len(e.master.Routes) > 2*keep {
			e.master.Trim(keep)
		}
		e.master.AddRoutes(routes...)
	}
}

func (e *expansion) routesToKeep() int { return 100 + 2*(len(e.run.model.Required)+len(e.master.Rows)) }

// findColumns returns routes that improve the LP; none if it is optimal or the node is pruned.
func (e *expansion) findColumns(ctx context.Context, search *columnSearch) ([]*route.Route, error) {
	duals := e.master.Duals()
	current, _ := e.master.Prices(duals)
	for lean := smoothing; ; {
		point := duals
		if search.centre == nil || e.node.pool != nil {
			lean = 0
		} else {
			point = duals.Towards(search.centre, lean)
		}
		offers, err := e.priceAt(ctx, point, search)
		if err != nil || e.pruned() {
			return nil, err
		}
		if routes := e.improving(offers, current, lean > 0); len(routes) > 0 {
			if search.stage == exactStage && e.node.pool == nil && e.pricingWork > dearPricing {
				search.stage--
			}
			return routes, nil
		}
		switch {
		case lean > 0:
			lean = 0
		case search.stage == exactStage:
			return nil, nil
		default:
			search.stage, search.estimate = search.stage+1, math.Inf(-1)
		}
	}
}

func (e *expansion) request(prices *route.Prices) pricing.Request {
	return pricing.Request{Prices: prices, Neighbourhoods: e.node.ng, Allowed: e.node.allowed, MostWork: mostPricingWork}
}

// priceAt prices at the given duals, and raises the bound if the pricing was exact.
func (e *expansion) priceAt(ctx context.Context, duals master.Duals, search *columnSearch) (offers []pricing.Offer, err error) {
	prices, base := e.master.Prices(duals)
	base += e.fixedCost(e.node)
	most, least := 20+len(e.run.model.Required)/2, 0.0
	before := e.run.pricer.Work
	if pool := e.node.pool; pool != nil {
		offers, least = pool.Price(prices, 2*most)
		e.run.pricer.Work += len(pool.Routes) * (10 + len(prices.Subsets)/8)
	} else {
		request := e.request(prices)
		request.Width = widths[search.stage]
		if offers, least, err = e.run.pricer.Price(ctx, request, most); err != nil {
			return nil, err
		}
	}
	if search.stage == exactStage {
		e.prices, e.pricedBound, e.pricingWork = prices, base+e.mostVehicles(e.node)*least, e.run.pricer.Work-before
		e.bound = max(e.bound, e.pricedBound)
	}
	if estimate := base + e.sum(master.Vehicles{Depot: master.AnyDepot})*least; estimate > search.estimate {
		search.centre, search.estimate = duals, estimate
	}
	return offers, e.account(ctx)
}

// improving keeps the offers that the LP lacks and that have a negative reduced cost in it.
// One that it has can look negative within the engine's tolerance.
func (e *expansion) improving(offers []pricing.Offer, current *route.Prices, reprice bool) []*route.Route {
	var routes []*route.Route
	for _, offer := range offers {
		if reprice {
			offer.Price = current.ReducedCost(e.run.model, offer.Route)
		}
		same := func(r *route.Route) bool {
			return r.Depot == offer.Route.Depot && slices.Equal(r.Moves, offer.Route.Moves)
		}
		if offer.Price < -tol.Violation || offer.Price < -tol.ReducedCost && !slices.ContainsFunc(e.master.Routes, same) {
			routes = append(routes, offer.Route)
		}
	}
	return routes
}

// sum returns a quantity's value in the LP's solution.
func (e *expansion) sum(q master.Quantity) float64 {
	sum := 0.0
	for _, share := range e.master.Support() {
		sum += share.Value * q.Of(e.run.model, share.Route)
	}
	return sum
}
