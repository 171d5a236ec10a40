package bc

import (
	"context"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/bc/internal/formulation"
	"example.com/arclab/solvers/highs"
)

const (
	// largestCutTree is the most nodes of a network on which Gomory-Hu trees are built; they cannot be interrupted.
	largestCutTree    = 1000
	fleetCutsPerRound = 50
)

// progress tells when rounds of cuts have stopped raising a node's bound.
type progress struct {
	patience, idle int
	last           float64
}

func newProgress(n *node) progress {
	if n.parent == nil {
		return progress{patience: 8, last: -highs.Inf}
	}
	return progress{patience: 2, last: -highs.Inf}
}

func (p *progress) stalled(objective float64) bool {
	if p.idle++; objective-p.last > 100*noise(objective) {
		p.idle, p.last = 0, objective
	}
	return p.idle >= p.patience
}

// separate returns cuts that the optimum violates. Once progress has stalled it looks only for
// those without which a whole point would pass for a solution.
func (r *run) separate(ctx context.Context, n *node, optimum *point, stalled bool) []*cut {
	lp, values := n.lp, optimum.values
	printed := !r.branching && !r.inequalities // §3.2 cuts until no row (3.5) is violated
	if stalled && !printed && !lp.isWhole(values) {
		return nil
	}
	least := 0.05
	if printed {
		least = tol.Violation
	}
	var found []*cut
	if r.inequalities {
		found = r.fleetCuts(n, values)
		if len(found) > 0 && lp.Form == formulation.Summed {
			return found
		}
	}
	rows := lp.Disconnected(ctx, values, r.separation, least)
	if !lp.Model.Directed || lp.Form != formulation.Fixed {
		rows = append(rows, lp.Deferred(values, least)...)
	}
	if r.inequalities && lp.Form != formulation.Summed && r.model.Graph.Nodes() <= largestCutTree && !lp.Model.Directed {
		rows = append(rows, lp.OddCuts(ctx, values, least)...)
	}
	for _, row := range rows {
		found = append(found, &cut{row: row})
	}
	// A cut that the engine's own tolerances let pass would be found again for ever.
	return found
}

func (lp *relaxation) isWhole(values []float64) bool {
	return lp.Form != formulation.Summed && lp.Walks(values) != nil
}

// fleetCuts returns violated parity and capacity cuts on the whole fleet: known ones if there are any, else new ones.
func (r *run) fleetCuts(n *node, values []float64) []*cut {
	lp := n.lp
	var found []*cut
	for _, c := range lp.fleetCuts {
		if !c.isActive && len(found) < fleetCutsPerRound && formulation.Violation(c.row, values) > tol.Violation {
			found = append(found, c)
		}
	}
	if len(found) > 0 || r.model.Graph.Nodes() > largestCutTree || n.parent != nil && lp.visits > 20 && lp.visits%10 != 0 {
		return found
	}
	deadheads := slices.Clone(values[:len(r.model.Links)])
	for i := range deadheads {
		deadheads[i] = max(0, deadheads[i])
	}
	for _, violated := range lp.separator.Violated(deadheads, fleetCutsPerRound) {
		found = append(found, &cut{row: formulation.FleetCut(violated)})
	}
	lp.fleetCuts = append(lp.fleetCuts, found...)
	return found
}
