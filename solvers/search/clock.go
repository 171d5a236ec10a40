package search

import (
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// clock turns a route's work and deadheading cost into minutes without tracing its walk.
// The estimate work + pace·cost takes every delay at its most.
type clock struct {
	// limit keeps half of the verifier's tolerance for rounding.
	limit float64
	pace  float64
	// proportional says that every link's time is pace times its cost, so that the
	// estimate is never too low. exact adds that no budget can bind, so that it is right.
	proportional, exact bool
}

func newClock(m *model.Model) clock {
	c := clock{limit: m.Params.Duration + tol.Time/2}
	cost, minutes := 0.0, 0.0
	for _, link := range m.Links {
		cost, minutes = cost+link.Cost, minutes+mostDeadhead(link)
	}
	if cost > 0 {
		c.pace = minutes / cost
	}
	c.proportional = !slices.ContainsFunc(m.Links, func(link model.Link) bool {
		return math.Abs(c.pace*link.Cost-mostDeadhead(link)) > tol.Time*tol.Time*mostDeadhead(link)
	})
	c.exact = c.proportional && !budgetsCanBind(m)
	return c
}

func mostDeadhead(link model.Link) float64 { return link.Least.Deadhead + link.Most.Travel }

func mostService(m *model.Model, link model.Link) float64 {
	return link.Least.Service + link.Most.Service + m.Params.Phi()*link.Most.Travel
}

// budgetsCanBind reports whether some zone's budget is below both its links' delays and the duration.
func budgetsCanBind(m *model.Model) bool {
	left := slices.Clone(m.Budgets)
	for _, link := range m.Links {
		left[link.Zone].Travel -= link.Most.Travel
		left[link.Zone].Service -= link.Most.Service
	}
	for zone, budget := range m.Budgets {
		if left[zone].Travel < -tol.Zero && budget.Travel < m.Params.Duration ||
			left[zone].Service < -tol.Zero && budget.Service < m.Params.Duration {
			return true
		}
	}
	return false
}
