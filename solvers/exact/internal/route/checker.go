package route

import (
	"context"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// Checker judges routes by their true worst case, which pricing only bounds from below.
type Checker struct {
	model *model.Model
	// costs is the table of cheapest ways, built on first use.
	costs [][]float64
	// cheapest remembers the best route of each set of tasks, nil where none fits.
	cheapest map[string]*Route
}

// NewChecker returns a checker for the routes of m.
func NewChecker(m *model.Model) *Checker {
	return &Checker{model: m, cheapest: map[string]*Route{}}
}

// Fits reports whether the route's own walk keeps the duration.
func (c *Checker) Fits(r *Route) bool {
	if !r.Fits {
		r.Fits = c.model.WorstCase(r.Walk(c.model).Moves) <= c.model.Params.Duration+tol.Time
	}
	return r.Fits
}

// Settle makes an elementary route true: one that overruns takes the cheapest walk over
// its tasks that does not, or becomes Hopeless. It reports whether the route changed.
func (c *Checker) Settle(ctx context.Context, r *Route) (bool, error) {
	if r.Hopeless || c.Fits(r) {
		return false, nil
	}
	best, err := c.Cheapest(ctx, r)
	switch {
	case err != nil:
		return false, err
	case best == nil:
		r.Hopeless = true
	default:
		*r = *best
	}
	return true, nil
}

// Cheapest returns the cheapest route over r's tasks that keeps the duration, and of those
// the one with the shortest worst case. It is nil if there is none. Links must be edges.
func (c *Checker) Cheapest(ctx context.Context, r *Route) (*Route, error) {
	tasks := slices.Sorted(slices.Values(r.Tasks))
	key := make([]byte, 0, 4*len(tasks))
	for _, task := range tasks {
		key = append(key, byte(task), byte(task>>8), byte(task>>16), byte(task>>24))
	}
	if best, known := c.cheapest[string(key)]; known {
		return best, nil
	}
	if c.costs == nil {
		c.costs = allDistances(c.model, c.model.Weights(func(link model.Link) float64 { return link.Cost }))
	}
	search := newDeadheadSearch(c.model, c.costs, r)
	if err := search.extend(ctx); err != nil {
		return nil, err
	}
	c.cheapest[string(key)] = search.best
	return search.best, nil
}

func allDistances(m *model.Model, weights []float64) [][]float64 {
	distances := make([][]float64, m.Graph.Nodes())
	for node := range distances {
		distances[node] = m.Graph.ShortestPaths(weights, node).Distance
	}
	return distances
}
