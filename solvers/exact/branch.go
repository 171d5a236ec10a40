package exact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/tree"
)

// brancher chooses what to branch on at a node, and makes the children.
type brancher struct {
	tree *searchTree
	lp   *nodeLP
	// value and basis are those of the node's LP, while the master is lent to its children.
	value float64
	basis highs.Basis
	// flat says that the chosen branching has a child whose LP value hardly rises. Many solutions of the LP then cost the same.
	flat bool
}

// branchOnFleet branches on a fractional number of vehicles, or returns nil. If vehicles cost nothing it does so
// only where the smaller fleet looks hopeless. The branching is then a cut, and often the strongest.
func (b *brancher) branchOnFleet(ctx context.Context) (children, error) {
	lp := b.lp
	fleet := vehiclesCandidate(lp, master.AnyDepot)
	if !lp.goal.countsCost() || fleet.fractionality() <= tol.Violation {
		return nil, nil
	}
	if lp.goal.countsVehicles() {
		b.cacheRoutes()
		return b.split(fleet), nil
	}
	if b.tree.history.hasTried(fleet) || fleet.up > float64(b.tree.run.incumbent.Vehicles) {
		return nil, nil
	}
	b.value, b.basis = lp.value(), lp.master.CurrentBasis()
	both, gains, err := b.tryOut(ctx, fleet)
	if err != nil || gains[1] >= b.gap() {
		return both, err
	}
	b.tree.history.record(fleet, gains, b.gap())
	return nil, lp.master.Solve(ctx, false)
}

func (b *brancher) cacheRoutes() {
	if len(b.lp.model.Depots) > 1 && !b.lp.pooled() {
		b.tree.routes.add(b.lp.master.Support())
	}
}

func (b *brancher) gap() float64 {
	return max(b.lp.goal.cutoff()-b.value, b.lp.goal.tolerance(), tol.Zero)
}

// strongBranch branches on the candidate whose children raise the LP value most, or returns nil if nothing is
// fractional. It ranks the candidates by pseudo-costs or by a few pivots, and tries out the best with pricing.
func (b *brancher) strongBranch(ctx context.Context) (children, error) {
	lp, history := b.lp, b.tree.history
	if err := lp.master.Solve(ctx, false); err != nil {
		return nil, err
	}
	b.cacheRoutes()
	lp.master.ShrinkTo(tuning.ColumnOverflow * lp.targetColumns())
	b.value, b.basis = lp.value(), lp.master.CurrentBasis()
	candidates := urgentCandidates(lp)
	if candidates == nil {
		candidates = allCandidates(lp)
	}
	ranked, err := b.rank(ctx, candidates)
	if err != nil || len(ranked) == 0 {
		return nil, err
	}
	var best children
	bestKind, bestScore := ranked[0].key.kind, 0.0
	for _, c := range firstUnlike(ranked, tuning.Finalists) {
		if best != nil && (c.score <= bestScore || bestScore >= tuning.GoodScore) {
			break
		}
		both, gains, err := b.tryOut(ctx, c)
		if err != nil {
			return nil, err
		}
		for side, child := range both {
			if child.Node.stalls++; gains[side] >= tuning.LeastGainShare*b.gap() {
				child.Node.stalls = 0
			}
		}
		history.record(c, gains, b.gap())
		b.tree.run.log.Debug("candidate", "kind", c.key.kind, "value", c.value, "expected", c.score, "up", gains[0], "down", gains[1])
		if score := branchingScore(gains, b.gap()); score > bestScore {
			best, bestKind, bestScore = both, c.key.kind, score
			b.flat = both[0].Node.stalls > 0 || both[1].Node.stalls > 0
		}
	}
	history.chosen[bestKind]++
	return best, lp.master.Solve(ctx, false)
}

// rank scores the fractional candidates that have pseudo-costs, and some of the others, and returns them, the best first.
func (b *brancher) rank(ctx context.Context, all []candidate) ([]candidate, error) {
	history := b.tree.history
	var ranked, untried []candidate
	for _, c := range all {
		if c.fractionality() < tol.Violation {
			continue
		}
		if history.hasTried(c) {
			c.score = history.predict(c, b.gap())
			ranked = append(ranked, c)
		} else {
			untried = append(untried, c)
		}
	}
	// The more candidates have pseudo-costs, the less is left to discover.
	limit := max(tuning.FewestStrongCandidates, tuning.StrongCandidates-len(ranked))
	for _, c := range b.shortlist(untried, limit) {
		var gains [2]float64
		for side, row := range c.rows() {
			value, err := b.lp.master.EstimateWith(ctx, row, b.basis, tuning.StrongPivots)
			if err != nil {
				return nil, err
			}
			gains[side] = value - b.lp.master.Value
		}
		c.rawScore = branchingScore(gains, b.gap())
		c.score = history.correct(c)
		ranked = append(ranked, c)
	}
	sortFalling(ranked, func(c candidate) float64 { return c.score })
	return ranked, nil
}

// shortlist picks up to limit candidates. A kind gets places in proportion to how often it has been
// branched on, and fills them by weighted fractionality.
func (b *brancher) shortlist(all []candidate, limit int) []candidate {
	sortFalling(all, func(c candidate) float64 { return c.fractionality() * c.weight })
	var seen [candidateKinds]int
	for i := range all {
		c := &all[i]
		seen[c.key.kind]++
		turn := float64(seen[c.key.kind]) - b.tree.run.random.Float64() // by chance, a rare kind gets a place too
		c.score = float64(1+b.tree.history.chosen[c.key.kind]) / turn
	}
	sortFalling(all, func(c candidate) float64 { return c.score })
	return firstUnlike(all, limit)
}

// firstUnlike returns the first candidates, up to limit, without those that are just as fractional as an earlier one.
// As a rule such two describe one and the same choice, as the links of a circle of deadheading do. Only halves are common by chance.
func firstUnlike(all []candidate, limit int) []candidate {
	var kept []candidate
	for _, c := range all {
		alike := func(other candidate) bool { return math.Abs(c.fractionality()-other.fractionality()) < tol.Zero }
		if len(kept) < limit && (tol.Whole(2*c.fraction()) || !slices.ContainsFunc(kept, alike)) {
			kept = append(kept, c)
		}
	}
	return kept
}

func sortFalling(candidates []candidate, score func(candidate) float64) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(score(b), score(a)) })
}

// tryOut runs a little column generation in each child of a candidate. It returns the children as that leaves
// them, and the gains in their LP values, which are no bounds.
func (b *brancher) tryOut(ctx context.Context, c candidate) (both children, gains [2]float64, err error) {
	lp, routes := b.lp, len(b.lp.master.Routes)
	both = b.split(c)
	for side := range both {
		child := both[side].Node
		row := child.master.Rows[len(child.master.Rows)-1]
		lp.master.AddRows(row)
		own := b.tree.newLP(child, lp.bound)
		columns := newColumnGenerator(b.tree, own)
		columns.estimating, columns.maxIterations = true, tuning.FinalistIterations
		if err := ignoreLimit(columns.generate(ctx)); err != nil {
			return nil, gains, err
		}
		gains[side] = min(own.value()-b.value, tuning.MaxGainInGaps*b.gap())
		child.master, both[side].Bound = new(lp.master.Save()), own.bound
		lp.master.DropRoutes(func(index int, _ *route.Route) bool { return index >= routes })
		lp.master.Retract(row, b.basis)
	}
	return both, gains, nil
}

// branchWithin branches on whether the first task of r shares a route with another of its tasks.
// It returns nil if every such pair has been branched on.
func (b *brancher) branchWithin(r *route.Route) children {
	first := int(r.Tasks[0])
	for _, task := range r.Tasks[1:] {
		other := int(task)
		decided := func(row *master.Row) bool {
			pair, ok := row.Expression.(master.SubsetRow)
			return ok && !row.IsCut && pair.Tasks.Has(first) && pair.Tasks.Has(other)
		}
		if other != first && !slices.ContainsFunc(b.lp.master.Rows, decided) {
			return b.split(pairCandidate(b.lp, first, other))
		}
	}
	return nil
}

// split returns the two children of a branching. Each starts from the present master, with one more row.
func (b *brancher) split(c candidate) children {
	lp := b.lp
	parent := lp.master.Save()
	var both children
	for _, row := range c.rows() {
		child, state := lp.node.child(), parent
		state.Rows = append(state.Rows, row)
		child.master = &state
		if c.key == (candidateKey{kind: onVehicles, first: master.AnyDepot}) {
			child.minFleet, child.maxFleet = int(max(row.Lower, float64(child.minFleet))), int(min(row.Upper, float64(child.maxFleet)))
		}
		if child.pool != nil {
			child.pool = restrictPool(lp.model, child.pool, []*master.Row{row})
		}
		both = append(both, tree.Child[*node]{Node: child, Bound: lp.bound})
	}
	return both
}
