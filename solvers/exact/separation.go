package exact

import (
	"context"
	"slices"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// cutSeparator tightens a node's LP in rounds, by parity and capacity cuts on deadheading, subset-row
// cuts and larger ng-sets. The last two make labelling slower, so a round with them can be rolled back.
type cutSeparator struct {
	tree *searchTree
	lp   *nodeLP

	// values holds the LP value before each round in the node's present stage.
	values []float64
	// checkpoint is the node as it was before the last round, while that can be rolled back.
	checkpoint *node
	// rolledBack says that a round was rolled back. The node then adds nothing more that slows pricing.
	rolledBack bool
	// ended says that the cuts have tailed off.
	ended bool
}

// separate runs one round, and reports whether it has changed the LP. slowestPricing is the most work of
// one pricing since the last round.
func (s *cutSeparator) separate(ctx context.Context, slowestPricing int) bool {
	lp, turns := s.lp, &s.tree.cutting
	if lp.pooled() {
		turns = &s.tree.poolCutting
	}
	if s.ended = s.ended || s.values == nil && !turns.due(); s.ended {
		return false
	}
	s.values = append(s.values, lp.value())
	if s.ended = s.tailingOff() || !s.addRound(ctx, slowestPricing); s.ended {
		turns.record(s.closed(len(s.values)-1) > tuning.FruitfulCutShare)
	}
	return !s.ended
}

func (s *cutSeparator) addRound(ctx context.Context, slowestPricing int) bool {
	lp, log := s.lp, s.tree.run.log
	log.Debug("round", "value", lp.value(), "rows", len(lp.master.Rows), "routes", len(lp.master.Routes),
		"windows", lp.node.windows.Len(), "ng", lp.node.ngSets.Size(), "pricing", slowestPricing/1e6, "pool", lp.node.poolSize(), "after", log.elapsed())
	rows := s.violatedDeadheadCuts(ctx)
	var subsets []route.Subset
	grown := false
	switch {
	case lp.pooled():
		subsets = s.violatedSubsetRows(tuning.MaxPoolRows - len(lp.master.Rows))
	case slowestPricing < tuning.SlowPricingWork && !s.rolledBack:
		if s.checkpoint == nil {
			s.checkpoint = new(*lp.node)
			s.checkpoint.master = new(lp.master.Save())
		}
		if len(rows) < tuning.FewDeadheadCuts && (lp.node.hasCuts || len(rows) == 0) {
			subsets = s.violatedSubsetRows(tuning.MaxSubsetRows - s.countSubsetRows())
		}
		grown = s.growNGSets(tuning.MaxNGSize) // last, since it drops routes of the solution
	}
	lp.node.hasCuts = true
	lp.master.AddRows(rows...)
	lp.master.AddSubsetCuts(subsets)
	s.tree.run.counts.cuts += len(rows) + len(subsets)
	return len(rows) > 0 || len(subsets) > 0 || grown
}

// tailingOff reports whether the last few rounds have closed too little of the gap.
func (s *cutSeparator) tailingOff() bool {
	rounds := tuning.TailRounds
	if s.lp.node.master.Pooled {
		rounds = tuning.TailRoundsInheritedPool
	}
	done := len(s.values) - 1
	return done >= rounds && s.closed(rounds) < tuning.TailGapShare || done == 1 && s.closed(1) < tuning.FirstRoundShare
}

// closed returns the share of the gap that so many of the last rounds have closed.
func (s *cutSeparator) closed(rounds int) float64 {
	last := len(s.values) - 1
	earlier := s.values[last-rounds]
	return (s.values[last] - earlier) / (s.lp.goal.cutoff() - earlier)
}

// restart forgets the rounds so far. A node that has moved to a pool gets new ones.
func (s *cutSeparator) restart() { s.values, s.ended = nil, false }

func (s *cutSeparator) canRollBack() bool { return s.checkpoint != nil }

// commit makes the last round final.
func (s *cutSeparator) commit() { s.checkpoint = nil }

// rollBack restores the node and its master to the checkpoint.
func (s *cutSeparator) rollBack() {
	*s.lp.node = *s.checkpoint
	s.lp.master.Load(*s.checkpoint.master)
	s.checkpoint, s.rolledBack = nil, true
}

// violatedDeadheadCuts returns the rows of violated parity and capacity cuts. Outside a pool they only
// force more deadheading, so they are not sought for a goal in which that is free.
func (s *cutSeparator) violatedDeadheadCuts(ctx context.Context) []*master.Row {
	lp, m := s.lp, s.lp.model
	if lp.node.deadheadCuts == nil || !lp.goal.countsCost() && !lp.pooled() {
		return nil
	}
	lp.master.Work += separationWork(m)
	var rows []*master.Row
	for _, cut := range lp.node.deadheadCuts.Violated(ctx, lp.master.Deadheading(), tuning.CutsPerRound) {
		row := master.DeadheadCut(m, cut)
		if lp.pooled() {
			rows = append(rows, row.ForPool(lp.node.finalWalks)...)
		} else {
			rows = append(rows, row)
		}
	}
	return rows
}

// separationWork is the work of one call of [cuts.Separator.Violated].
func separationWork(m *model.Model) int {
	return tuning.WorkPerSeparation * m.Graph.Nodes() * len(m.Links)
}

// violatedSubsetRows returns a round's subset-row cuts, for an LP that has room for so many more.
func (s *cutSeparator) violatedSubsetRows(room int) []route.Subset {
	return s.lp.master.SeparateSubsetRows(max(0, min(tuning.CutsPerRound, room)))
}

func (s *cutSeparator) countSubsetRows() int {
	count := 0
	for _, row := range s.lp.master.Rows {
		if _, ok := row.Expression.(master.SubsetRow); ok {
			count++
		}
	}
	return count
}

// growNGSets grows the node's ng-sets, up to size, against the routes in use that serve a task twice
// (Roberti and Mingozzi 2014). If that rules out any of them, it drops every route that is no ng-route
// any more, and returns true.
func (s *cutSeparator) growNGSets(size int) bool {
	n := s.lp.node
	cyclic := slices.DeleteFunc(s.lp.master.Support(), func(used master.RouteValue) bool { return used.Elementary() })
	if len(cyclic) == 0 {
		return false
	}
	n.ngSets = n.ngSets.Clone() // other nodes share the old ones
	ruledOut := false
	for _, used := range cyclic {
		if n.ngSets.Forbid(used.Route, size) {
			ruledOut = true
		}
	}
	if ruledOut {
		s.lp.master.DropRoutes(func(_ int, r *route.Route) bool { return !n.ngSets.Allow(r) })
	}
	return ruledOut
}
