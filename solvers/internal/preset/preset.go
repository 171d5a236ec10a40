// Package preset dictates what the metaheuristic finds, and so where an exact solver starts. One solver hands another
// its incumbent so. Tests give a poor start, since an optimal one would hide any pruning that loses the optimum.
package preset

import (
	"context"

	"example.com/arclab/problem"
)

// StartIterations is the metaheuristic's budget for a good start on so many required links.
// It is a count and not a time, so that a run repeats.
func StartIterations(required int) int {
	const perLink, most = 1000, 200_000
	return min(perLink*required, most)
}

type key struct{}

// With returns a context under which the metaheuristic finds these routes, and nothing else.
func With(ctx context.Context, routes []problem.Route) context.Context {
	return context.WithValue(ctx, key{}, routes)
}

// Routes returns the routes given to [With], or nil.
func Routes(ctx context.Context) []problem.Route {
	routes, _ := ctx.Value(key{}).([]problem.Route)
	return routes
}
