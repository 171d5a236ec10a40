// Package builtin lists the solvers that arclab ships.
package builtin

import (
	"example.com/arclab/internal/suggest"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/bc"
	"example.com/arclab/solvers/exact"
	"example.com/arclab/solvers/search"
	"example.com/arclab/solvers/tsa"
)

// All returns the solvers that commands and manifests can name. A new solver is one more line here.
func All() []solvers.Solver {
	return []solvers.Solver{
		bc.Solver(),
		tsa.Solver(),
		exact.Solver(),
		search.Solver(),
	}
}

// Find returns the solver with the given name, or a [*problem.InputError] that offers the nearest.
func Find(name string) (solvers.Solver, error) {
	var names []string
	for _, solver := range All() {
		if solver.Name == name {
			return solver, nil
		}
		names = append(names, solver.Name)
	}
	return solvers.Solver{}, &problem.InputError{Cause: suggest.Unknown("solver", name, names)}
}
