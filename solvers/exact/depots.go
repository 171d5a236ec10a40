package exact

import (
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/internal/uncertainty"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/model"
)

// depotState is what branching has decided about a candidate site.
type depotState uint8

const (
	depotUndecided depotState = iota
	depotOpen
	depotClosed
)

// depotRelaxation is the compact relaxation for a choice of depots: (3.1)-(3.10) summed over each depot's vehicles,
// without the connectivity rows (3.5). It rules out sets of depots far faster than column generation would.
// A two-way link has columns for each direction, and a robust duration limit is relaxed by [envelope].
type depotRelaxation struct {
	lp *highs.Model
	// built and vehicles hold the columns of b_s and of Σ_k z_ks.
	built, vehicles []int
	// counts holds the columns that count each depot's vehicles and its tasks out of reach.
	counts []int
	// serviceLevelRows holds the rows (3.9) by depot.
	serviceLevelRows        []int
	firstCoverRow, fleetRow int
	// onlyIfBuilt holds the rows (3.7), by depot.
	onlyIfBuilt [][]taskRow
}

type taskRow struct{ task, row int }

func newDepotRelaxation(m *model.Model, g *goal, lp *highs.Model) *depotRelaxation {
	d := &depotRelaxation{lp: lp}
	cover := slices.Repeat([]highs.Row{{Lower: 1, Upper: 1}}, len(m.Required)) // (3.2)
	var fleet highs.Row                                                        // (3.10)
	scenarios := m.Uncertainty.Scenarios(m.Params.Duration+tol.Time, 1, tuning.MaxScenarios, tuning.MaxScenarios)
	times := envelope(scenarios)
	for depot := range m.Depots {
		d.built = append(d.built, lp.AddColumns(highs.Column{Cost: g.depotCost, Upper: 1}))
		d.vehicles = append(d.vehicles, lp.AddColumns(highs.Column{Cost: g.VehicleWeight, Upper: highs.Inf}))
		fleet.Entries = append(fleet.Entries, highs.Entry{Index: d.vehicles[depot], Value: 1})
		d.addSector(m, g, depot, times, cover)
	}
	d.firstCoverRow = lp.AddRows(cover...)
	d.fleetRow = lp.AddRows(fleet)
	return d
}

// envelope returns one ordinary duration limit that every feasible route keeps. In it each pass takes the least share of
// the limit that it takes in any of the scenarios, so a route that keeps one of their limits keeps this one.
func envelope(scenarios []uncertainty.Scenario) uncertainty.Scenario {
	least := scenarios[0]
	least.Serve, least.Deadhead = slices.Clone(least.Serve), slices.Clone(least.Deadhead)
	for _, s := range scenarios[1:] {
		scale := least.Limit / max(s.Limit, tol.Time)
		for link := range s.Serve {
			least.Serve[link] = min(least.Serve[link], scale*s.Serve[link])
			least.Deadhead[link] = min(least.Deadhead[link], scale*s.Deadhead[link])
		}
	}
	return least
}

// addSector adds one depot's columns and rows, and enters its services in the rows cover. It leaves
// out the arcs that are too far for a round trip within the duration limit.
func (d *depotRelaxation) addSector(m *model.Model, g *goal, depot int, times uncertainty.Scenario, cover []highs.Row) {
	site, limit := m.Depots[depot], times.Limit
	out, back := pricing.LeastMinutes(m, times.PassMinutes, depot)

	balance := make([]highs.Row, m.Graph.Nodes())                                                               // (3.3)
	leaves := highs.Row{Upper: highs.Inf, Entries: []highs.Entry{{Index: d.vehicles[depot], Value: -1}}}        // (3.4)
	duration := highs.Row{Lower: -highs.Inf, Entries: []highs.Entry{{Index: d.vehicles[depot], Value: -limit}}} // (3.8)
	level := highs.Row{Lower: -highs.Inf}                                                                       // (3.9)
	d.counts = append(d.counts, d.vehicles[depot], d.lp.AddColumns(highs.Column{Upper: highs.Inf}))
	outside := highs.Row{Entries: []highs.Entry{{Index: d.counts[len(d.counts)-1], Value: -1}}}
	var onlyIfBuilt []highs.Row // (3.7)
	var columns []highs.Column
	var taskRows []taskRow
	addPassColumn := func(arc graph.Arc, cost, minutes float64) int {
		column := d.lp.Columns() + len(columns)
		columns = append(columns, highs.Column{Cost: g.CostWeight * cost, Upper: highs.Inf})
		balance[arc.Tail].Entries = append(balance[arc.Tail].Entries, highs.Entry{Index: column, Value: 1})
		balance[arc.Head].Entries = append(balance[arc.Head].Entries, highs.Entry{Index: column, Value: -1})
		duration.Entries = append(duration.Entries, highs.Entry{Index: column, Value: minutes})
		if arc.Tail == site.Node {
			leaves.Entries = append(leaves.Entries, highs.Entry{Index: column, Value: 1})
		}
		return column
	}
	fits := func(arc graph.Arc, minutes float64) bool { return out[arc.Tail]+minutes+back[arc.Head] <= limit }
	for _, arc := range m.Graph.Arcs {
		if fits(arc, times.Deadhead[arc.Link]) {
			addPassColumn(arc, m.Links[arc.Link].Cost, times.Deadhead[arc.Link])
		}
	}
	for task, link := range m.Required {
		directions := []graph.Arc{m.Graph.Arcs[link]}
		if !m.Links[link].OneWay {
			directions = append(directions, directions[0].Reversed())
		}
		var served []highs.Entry
		for _, arc := range directions {
			if fits(arc, times.Serve[link]) {
				column := addPassColumn(arc, site.Penalty[link], times.Serve[link])
				served = append(served, highs.Entry{Index: column, Value: 1})
				if site.Outside[link] {
					outside.Entries = append(outside.Entries, highs.Entry{Index: column, Value: 1})
				}
				level.Entries = append(level.Entries, highs.Entry{Index: column, Value: m.ServiceLevelTerm(depot, link)})
			}
		}
		if served != nil {
			cover[task].Entries = append(cover[task].Entries, served...)
			taskRows = append(taskRows, taskRow{task, d.lp.Rows() + len(balance) + len(onlyIfBuilt)})
			onlyIfBuilt = append(onlyIfBuilt, highs.Row{Lower: -highs.Inf, Entries: append(served, highs.Entry{Index: d.built[depot], Value: -1})})
		}
	}
	d.lp.AddColumns(columns...)
	d.lp.AddRows(slices.Concat(balance, onlyIfBuilt, []highs.Row{leaves, duration, outside, level})...)
	d.serviceLevelRows, d.onlyIfBuilt = append(d.serviceLevelRows, d.lp.Rows()-1), append(d.onlyIfBuilt, taskRows)
}

// copyDuals enters in saved the last solve's duals of the rows that the master has too. The master has
// no rows (3.7), so a task's dual takes in the least of theirs. No route then has a negative reduced cost.
func (d *depotRelaxation) copyDuals(saved *master.SavedDuals, state *master.State) {
	duals := d.lp.Duals()
	copy(saved.Tasks, duals[d.firstCoverRow:])
	for depot, rows := range d.onlyIfBuilt {
		for _, r := range rows {
			if state.Open[depot] {
				saved.Tasks[r.task] = min(saved.Tasks[r.task], duals[d.firstCoverRow+r.task]+duals[r.row])
			}
		}
	}
	for _, row := range state.Rows {
		switch e := row.Expression.(type) {
		case master.Vehicles:
			saved.Rows[row] = duals[d.fleetRow]
		case master.ServiceLevel:
			saved.Rows[row] = duals[d.serviceLevelRows[e.Depot]]
		}
	}
}

// solve returns the relaxation's optimum at a node.
func (d *depotRelaxation) solve(ctx context.Context, n *node) (float64, error) {
	for depot, decision := range n.depots {
		bounds := highs.Bounds{Index: d.built[depot], Upper: 1}
		switch decision {
		case depotOpen:
			bounds.Lower = 1
		case depotClosed:
			bounds.Upper = 0
		}
		d.lp.SetColumnBounds(bounds)
	}
	d.lp.SetRowBounds(highs.Bounds{Index: d.fleetRow, Lower: float64(n.minFleet), Upper: float64(n.maxFleet)})
	return optimumOf(ctx, d.lp)
}

// branch splits the node that was last solved: on the most fractional undecided depot, or else on a
// fractional number of vehicles. It returns nil once all depots are decided and the fleet needs no branching.
func (d *depotRelaxation) branch(n *node, g *goal, bound float64) children {
	values := d.lp.Values()
	vehicles, chosen, fractionality := 0.0, -1, -1.0
	for depot, decision := range n.depots {
		vehicles += values[d.vehicles[depot]]
		if built := values[d.built[depot]]; decision == depotUndecided && min(built, 1-built) > fractionality {
			chosen, fractionality = depot, min(built, 1-built)
		}
	}
	up, down := n.child(), n.child()
	switch {
	case chosen >= 0:
		up.depots, down.depots = slices.Clone(n.depots), slices.Clone(n.depots)
		up.depots[chosen], down.depots[chosen] = depotOpen, depotClosed
	case g.countsVehicles() && !tol.Whole(vehicles):
		up.minFleet, down.maxFleet = int(math.Ceil(vehicles)), int(math.Floor(vehicles))
	default:
		return nil
	}
	return children{{Node: up, Bound: bound}, {Node: down, Bound: bound}}
}
