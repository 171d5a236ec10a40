package pricing

import (
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/internal/uncertainty"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// scenario is one of the ordinary duration limits that stand for the robust one.
type scenario struct {
	uncertainty.Scenario
	repeats repeats
	// sites is by depot.
	sites []site
	// fruitful says that the scenario has given a column. The box scenario always counts as such.
	fruitful bool
}

// site holds what a scenario leaves of the network to the routes of one depot.
type site struct {
	// out and back are the least minutes from and to the depot, by node.
	out, back []float64
	// wasteOut and wasteBack are the same for the scenario's waste.
	wasteOut, wasteBack []float64
	// moves marks the moves that fit. It is nil if no route of the depot needs the scenario.
	moves route.Set
}

// newScenarios returns the box scenario, then the budgeted ones. Some optimal solution has only routes that keep the limit of one of them.
func newScenarios(m *model.Model) (scenarios []scenario) {
	all := m.Uncertainty.Scenarios(m.Params.Duration+tol.Time, route.MaxPasses(m, len(m.Required)), tuning.FewScenarios, tuning.MaxScenarios)
	for _, times := range all {
		s := scenario{Scenario: times, repeats: newRepeats(times.Repeats), fruitful: scenarios == nil}
		for depot := range m.Depots {
			s.sites = append(s.sites, newSite(m, times, depot))
		}
		if scenarios == nil || slices.ContainsFunc(s.sites, func(s site) bool { return s.moves != nil }) {
			scenarios = append(scenarios, s)
		}
	}
	return scenarios
}

// newSite keeps the moves that a round trip from a depot can make within the scenario's spare minutes, and none if
// these miss one of its exhausted zones.
func newSite(m *model.Model, s uncertainty.Scenario, depot int) site {
	usable := site{moves: route.NewSet(2 * len(m.Graph.Arcs))}
	usable.wasteOut, usable.wasteBack = LeastMinutes(m, s.Waste, depot)
	unreached := slices.Clone(s.Exhausted)
	for index, arc := range m.Graph.Arcs {
		spare := s.Spare + tol.Rounding - usable.wasteOut[arc.Tail] - usable.wasteBack[arc.Head]
		if s.Waste.Deadhead[arc.Link] <= spare {
			usable.moves.Add(int(route.Deadhead(index)))
			unreached[m.Links[arc.Link].Zone] = false
		}
		if s.Waste.Serve[arc.Link] <= spare && m.Links[arc.Link].Required {
			usable.moves.Add(int(route.Serve(index)))
			unreached[m.Links[arc.Link].Zone] = false
		}
	}
	if slices.Contains(unreached, true) {
		return site{}
	}
	usable.out, usable.back = LeastMinutes(m, s.PassMinutes, depot)
	return usable
}

// LeastMinutes returns, by node, the least minutes from a depot and back to it, serving on the way or not.
func LeastMinutes(m *model.Model, minutes uncertainty.PassMinutes, depot int) (out, back []float64) {
	crossing := slices.Clone(minutes.Deadhead)
	for _, link := range m.Required {
		crossing[link] = min(crossing[link], minutes.Serve[link])
	}
	node := m.Depots[depot].Node
	return m.Graph.ShortestPaths(crossing, node).Distance, m.Graph.Reversed().ShortestPaths(crossing, node).Distance
}
