package master

import (
	"context"
	"errors"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
)

// ErrNumerical says that the engine could not solve an LP that has an optimum.
var ErrNumerical = errors.New("the LP ran into numerical trouble")

// Solve optimises the LP. If only columns were added since the last solve, the basis is still primal
// feasible, and onlyNewColumns selects the primal simplex method.
func (ms *Master) Solve(ctx context.Context, onlyNewColumns bool) error {
	result, err := ms.solve(ctx, highs.LP{Primal: onlyNewColumns})
	if err != nil {
		return err
	}
	if result.Status != highs.Optimal {
		return ErrNumerical
	}
	ms.Value, ms.values = result.Objective, append(ms.values[:0], ms.lp.Values()...)
	return nil
}

func (ms *Master) solve(ctx context.Context, settings highs.LP) (highs.LPResult, error) {
	*ms.solves++
	result, err := ms.lp.SolveLP(ctx, settings)
	ms.Work += tuning.WorkPerPivot * (result.Iterations + tuning.SetUpPivots) * (ms.lp.Columns() + tuning.RowWeight*ms.lp.Rows())
	if err == nil && result.Status == highs.Stopped {
		err = ctx.Err()
	}
	return result, err
}

// EstimateWith estimates the optimum with one more row and no new routes, for strong branching.
// It then removes the row and restores basis, which must be the optimal one.
func (ms *Master) EstimateWith(ctx context.Context, row *Row, basis highs.Basis, iterations int) (float64, error) {
	ms.AddRows(row)
	result, err := ms.solve(ctx, highs.LP{Iterations: iterations})
	ms.Retract(row, basis)
	if result.Status != highs.Optimal && result.Status != highs.Limit {
		return ms.Value, err
	}
	return result.Objective, err
}

// CurrentBasis returns the basis of the last solve.
func (ms *Master) CurrentBasis() highs.Basis { return ms.lp.Basis() }

// Retract removes a row, and starts the next solve from the basis that the LP had without it.
func (ms *Master) Retract(row *Row, basis highs.Basis) {
	ms.DropRows(func(_ int, other *Row) bool { return other == row })
	ms.lp.SetBasis(basis)
}

// RouteValue is a route with its λ in the LP's solution.
type RouteValue struct {
	*route.Route
	Value float64
}

// Support returns the routes with λ > 0. Like every method that reads the solution, it needs a solve
// since columns were last added or dropped.
func (ms *Master) Support() []RouteValue {
	var support []RouteValue
	for j, value := range ms.values[ms.firstRoute():] {
		if value > tol.Zero {
			support = append(support, RouteValue{ms.Routes[j], value})
		}
	}
	return support
}

// Artificial returns the sum of the artificial columns.
func (ms *Master) Artificial() float64 {
	sum := 0.0
	for _, value := range ms.values[:ms.firstDeadhead()] {
		sum += value
	}
	return sum
}

// Deadheading returns how often the solution deadheads each link.
func (ms *Master) Deadheading() []float64 {
	passes := make([]float64, len(ms.model.Links))
	for arc, value := range ms.values[ms.firstDeadhead():ms.firstRoute()] {
		passes[ms.model.Graph.Arcs[arc].Link] += value
	}
	for _, used := range ms.Support() {
		for _, move := range used.Moves {
			if !move.Serves() {
				passes[ms.model.Graph.Arcs[move.Arc()].Link] += used.Value
			}
		}
	}
	return passes
}

// ShrinkTo keeps the basic routes and those of least reduced cost, about limit in all. The solution stays readable.
func (ms *Master) ShrinkTo(limit int) {
	if len(ms.Routes) <= limit {
		return
	}
	costs, basis := ms.lp.ReducedCosts()[ms.firstRoute():], ms.lp.Basis().Columns[ms.firstRoute():]
	values := ms.values[ms.firstRoute():]
	threshold, kept, ties := slices.Sorted(slices.Values(costs))[limit], 0, limit
	for _, cost := range costs {
		if cost < threshold {
			ties--
		}
	}
	ms.DropRoutes(func(j int, _ *route.Route) bool {
		if costs[j] == threshold {
			ties--
		}
		if basis[j] != highs.Basic && values[j] <= tol.Zero && (costs[j] > threshold || costs[j] == threshold && ties < 0) {
			return true
		}
		values[kept], kept = values[j], kept+1
		return false
	})
	ms.values = ms.values[:ms.firstRoute()+kept]
}

// DropSlackCuts removes the cuts whose slack is basic. The solution stays optimal.
func (ms *Master) DropSlackCuts() {
	basis := ms.lp.Basis().Rows[ms.tasks():]
	ms.DropRows(func(i int, row *Row) bool { return row.IsCut && basis[i] == highs.Basic })
}

// Activity returns the value of an expression in the solution, Σ e(r) λ_r.
func (ms *Master) Activity(e Expression) float64 {
	sum := 0.0
	for _, used := range ms.Support() {
		sum += used.Value * e.Coefficient(ms.model, used.Route)
	}
	return sum
}
