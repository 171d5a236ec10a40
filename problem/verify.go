package problem

import (
	"errors"
	"fmt"
	"math"

	"example.com/arclab/internal/tol"
)

// Verify checks a solution, whoever made it: its routes by [Evaluate], and its cost,
// bound and status against them and each other. It cannot check the proof behind a
// bound or behind the status infeasible.
func Verify(in *Instance, solution *Solution) (Evaluation, error) {
	if bound := solution.Bound; bound != nil && (math.IsNaN(*bound) || math.IsInf(*bound, 0)) {
		return Evaluation{}, fmt.Errorf("bound: %g is not a finite number", *bound)
	}
	switch solution.Status {
	case Optimal, Feasible:
		result, err := Evaluate(in, solution.Routes)
		if err != nil {
			return result, err
		}
		return result, checkFigures(solution, result.Cost)
	case Infeasible, Unknown:
		if len(solution.Routes) > 0 || solution.Cost != nil {
			return Evaluation{}, fmt.Errorf("status: it is %s, yet there are routes or a cost", solution.Status)
		}
		return Evaluation{}, nil
	default:
		return Evaluation{}, fmt.Errorf("status: %q is not optimal, feasible, infeasible or unknown", solution.Status)
	}
}

func checkFigures(solution *Solution, cost float64) error {
	stated, bound := solution.Cost, solution.Bound
	switch {
	case stated == nil:
		return fmt.Errorf("cost: it is missing; the steps cost %.10g", cost)
	case !tol.Proves(*stated, cost) || !tol.Proves(cost, *stated) || math.IsInf(*stated, 0):
		return fmt.Errorf("cost: it is given as %.10g, but the steps cost %.10g", *stated, cost)
	case bound != nil && !tol.Proves(cost, *bound):
		return fmt.Errorf("bound: %.10g is above the cost %.10g", *bound, cost)
	case solution.Status == Optimal && bound == nil:
		return errors.New("status: it is optimal, but there is no bound to prove it")
	case solution.Status == Optimal && !tol.Proves(*bound, cost):
		return fmt.Errorf("status: it is optimal, but the bound %.10g does not prove the cost %.10g", *bound, cost)
	}
	return nil
}
