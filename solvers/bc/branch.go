package bc

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/arclab/solvers/bc/internal/formulation"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/tree"
)

type child = tree.Child[*node]

// branch returns the children of n, or none if all its variables are fixed.
func (r *run) branch(ctx context.Context, n *node, optimum *point) ([]child, error) {
	lp, warm := n.lp, n.lp.save()
	list := r.candidates(lp, optimum.values)
	var nodes []*node
	switch {
	case len(list) > 0:
		chosen, err := r.choose(ctx, n, list, optimum, warm)
		if err != nil {
			return nil, err
		}
		for _, direction := range []tree.Direction{tree.Up, tree.Down} {
			next := n.child(chosen, direction)
			next.origin = &origin{candidate: chosen, direction: direction, parentValue: optimum.objective}
			nodes = append(nodes, next)
		}
	case lp.Form == formulation.Summed:
		nodes = n.isolateFleet(optimum.values, r.inequalities)
	default:
		nodes = n.splitWholePoint(optimum.values)
	}
	children := make([]child, len(nodes))
	for i, next := range nodes {
		if next.lp == lp {
			next.warm = warm
		}
		children[i] = child{Node: next, Bound: math.Inf(-1)}
	}
	return children, nil
}

func (r *run) candidates(lp *relaxation, values []float64) candidates {
	if lp.Form == formulation.Summed {
		return lp.fleetChoices(values)
	}
	if r.branching {
		var list candidates
		if list = lp.totals(values); len(list) == 0 {
			list = lp.assignments(values)
		}
		if len(list) > 0 {
			return list
		}
	}
	return lp.variables(values)
}

func fractionality(c candidate) float64 { return math.Abs(c.value - math.Round(c.value)) }

// choose picks by pseudo-costs, and tries out the most promising candidates of which too little is known.
func (r *run) choose(ctx context.Context, n *node, list candidates, optimum *point, warm *warmStart) (candidate, error) {
	if !r.branching {
		return slices.MaxFunc(list, func(a, b candidate) int { return cmp.Compare(fractionality(a), fractionality(b)) }), nil
	}
	lp := n.lp
	score := func(c candidate) float64 { return lp.costs.Score(c.quantity, c.value) }
	byScore := func(a, b candidate) int { return cmp.Compare(score(b), score(a)) }
	slices.SortStableFunc(list, byScore)
	best, bestScore := list[0], -1.0
	for _, c := range list[:min(len(list), 4)] {
		s := score(c)
		if len(list) > 1 && lp.costs.Observations(c.quantity) < 1 {
			var err error
			if s, err = r.tryOut(ctx, n, c, optimum, warm); err != nil {
				return c, err
			}
		}
		if s > bestScore {
			best, bestScore = c, s
		}
	}
	return best, nil
}

// tryOut scores a candidate by a few pivots in each child (strong branching). That is no bound, and prunes nothing.
func (r *run) tryOut(ctx context.Context, n *node, c candidate, optimum *point, warm *warmStart) (float64, error) {
	lp := n.lp
	var gains [2]float64
	for _, direction := range []tree.Direction{tree.Down, tree.Up} {
		result := highs.LPResult{Status: highs.Infeasible}
		if lp.moveTo(n.child(c, direction)) {
			lp.restore(warm)
			var err error
			if result, err = lp.engine.SolveLP(ctx, highs.LP{Iterations: 30}); err != nil {
				return 0, err
			}
		}
		if gain, known := r.gain(result, optimum.objective); known {
			gains[direction] = gain
			lp.costs.Record(c.quantity, direction, c.value, gain)
		}
	}
	return tree.Score(gains[tree.Down], gains[tree.Up]), nil
}

// isolateFleet branches at a summed node whose numbers of vehicles are whole. The first child is the
// vehicle-indexed model of just these numbers; the others cover every other choice.
func (n *node) isolateFleet(values []float64, tight bool) []*node {
	summed := n.lp
	plan := formulation.Plan{Form: formulation.Fixed, PerDepot: make([]int, len(summed.PerDepot)), Tight: tight}
	fixed := &relaxation{}
	for _, c := range summed.fleetCuts {
		fixed.fleetCuts = append(fixed.fleetCuts, &cut{row: c.row})
	}
	nodes := []*node{{lp: fixed}}
	var equal []highs.Bounds
	for _, v := range summed.Vehicles {
		count := math.Round(values[v.Used])
		plan.PerDepot[v.Depot] = int(count)
		for _, other := range []highs.Bounds{
			{Index: v.Used, Lower: summed.lower[v.Used], Upper: count - 1},
			{Index: v.Used, Lower: count + 1, Upper: summed.upper[v.Used]},
		} {
			if other.Lower <= other.Upper {
				nodes = append(nodes, &node{lp: summed, parent: n, bounds: append(slices.Clone(equal), other)})
			}
		}
		equal = append(equal, highs.Bounds{Index: v.Used, Lower: count, Upper: count})
	}
	fixed.plan = plan
	return nodes
}

// splitWholePoint branches at a point that is whole within the tolerances and yet did not close its node,
// as when rounding makes a route a moment too long. It splits the range of a variable, one in use if possible.
func (n *node) splitWholePoint(values []float64) []*node {
	lp := n.lp
	var chosen *candidate
	for k, v := range lp.Vehicles {
		for _, j := range slices.Concat(v.Serves, v.Deadheads) {
			if j == formulation.None || lp.lower[j] == lp.upper[j] {
				continue
			}
			if value := math.Round(values[j]); value > lp.lower[j] {
				c := candidate{quantity{column, j, k}, value - 0.5}
				return []*node{n.child(c, tree.Down), n.child(c, tree.Up)}
			} else if chosen == nil {
				chosen = &candidate{quantity{column, j, k}, value + 0.5}
			}
		}
	}
	if chosen == nil {
		return nil
	}
	return []*node{n.child(*chosen, tree.Up), n.child(*chosen, tree.Down)}
}
