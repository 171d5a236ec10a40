package formulation

import (
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// Walks reads routes from values, if each vehicle passes each link a whole number of times; else it returns nil.
// The direction in which an edge is passed may be fractional. The routes are still to be verified.
func (f *Formulation) Walks(values []float64) []model.Walk {
	m := f.Model
	var walks []model.Walk
	for _, v := range f.Vehicles {
		var moves []model.Move
		odd := make([]bool, m.Graph.Nodes())
		for link := range m.Links {
			served, deadheads := Total(values, f.OnLink(v.Serves, link)), Total(values, f.OnLink(v.Deadheads, link))
			if !tol.Whole(served) || !tol.Whole(deadheads) {
				return nil
			}
			arc := m.Graph.Arcs[link]
			for pass := range int(math.Round(served + deadheads)) {
				moves = append(moves, model.Move{Arc: arc, Serve: pass == 0 && served > 0.5})
				odd[arc.Tail] = !odd[arc.Tail]
				odd[arc.Head] = !odd[arc.Head]
			}
		}
		if slices.Contains(odd, true) {
			return nil
		}
		if slices.ContainsFunc(moves, func(move model.Move) bool { return move.Serve }) {
			walks = append(walks, m.Tour(v.Depot, moves))
		}
	}
	return walks
}
