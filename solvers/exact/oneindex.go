package exact

import (
	"context"
	"math"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/cuts"
	"example.com/arclab/solvers/internal/model"
)

// oneIndexRelaxation is the compact relaxation for one given depot (Belenguer and Benavent 2003). It has one variable
// for each link, the whole fleet's deadheading on it, under parity and capacity cuts. Where some links are one-way,
// the passes must also balance at each node (Belenguer, Benavent, Lacomme and Prins 2006).
type oneIndexRelaxation struct {
	model     *model.Model
	lp        *highs.Model
	separator *cuts.Separator
	counts    *counts
	// raised, if set, is told each new bound.
	raised func(float64)

	// cuts and duals have an entry for each row of a cut.
	cuts  []cuts.Cut
	duals []float64
	// potentials are the duals of the rows of balance, negated, if there are such rows. These start at firstBalance.
	potentials   []float64
	firstBalance int
	// bound is the best lower bound so far.
	bound float64
	work  int
}

// boundCost bounds the cost of deadheading with at least so many vehicles, and stops at cutoff. It overwrites lp.
func (o *oneIndexRelaxation) boundCost(ctx context.Context, vehicles int, cutoff float64) error {
	master.Clear(o.lp)
	for _, link := range o.model.Links {
		o.lp.AddColumns(highs.Column{Cost: link.Cost, Upper: highs.Inf})
	}
	if !o.model.Undirected() {
		o.addBalance()
	}
	return o.cutLoop(ctx, vehicles, cutoff)
}

// addBalance makes the fleet leave each node as often as it enters it. A two-way link's passes, with its service, are
// split between its directions in any way. So without one-way links these rows would cut nothing off.
func (o *oneIndexRelaxation) addBalance() {
	m := o.model
	balance := make([]highs.Row, m.Graph.Nodes())
	enter := func(column, tail, head int) {
		balance[tail].Entries = append(balance[tail].Entries, highs.Entry{Index: column, Value: 1})
		balance[head].Entries = append(balance[head].Entries, highs.Entry{Index: column, Value: -1})
	}
	var splits []highs.Row
	for i, link := range m.Links {
		services := 0.0
		if link.Required {
			services = 1
		}
		// All passes count as forward ones, and each backward one is then taken off twice.
		enter(i, link.Tail, link.Head)
		balance[link.Tail].Lower -= services
		balance[link.Head].Lower += services
		if !link.OneWay {
			twiceBackward := o.lp.AddColumns(highs.Column{Upper: highs.Inf})
			enter(twiceBackward, link.Head, link.Tail)
			splits = append(splits, highs.Row{Lower: -services, Upper: highs.Inf, Entries: []highs.Entry{{Index: i, Value: 1}, {Index: twiceBackward, Value: -0.5}}})
		}
	}
	for node := range balance {
		balance[node].Upper = balance[node].Lower
	}
	o.firstBalance = o.lp.AddRows(append(balance, splits...)...)
	o.potentials = make([]float64, len(balance))
}

// fewestVehicles raises a known bound on the fleet, and stops once it has shown that more than enough are needed. It overwrites lp.
//
// The routes' worst cases add up to at least the worst case of all their passes together, and to at most TD each.
// That worst case is the objective here, in its dual form (4.11)-(4.13). For one vehicle the bound is nearly exact,
// just where pricing is at its slowest: on a route that serves every task and exhausts the budgets.
func (o *oneIndexRelaxation) fewestVehicles(ctx context.Context, known, enough int) (int, error) {
	m := o.model
	master.Clear(o.lp)
	service := 0.0
	for _, link := range m.Links {
		o.lp.AddColumns(highs.Column{Cost: link.Least.Deadhead, Upper: highs.Inf})
		if link.Required {
			service += link.Least.Service
		}
	}
	dual := m.Uncertainty.Dual()
	for _, minutes := range dual.Minutes {
		o.lp.AddColumns(highs.Column{Cost: minutes, Upper: highs.Inf})
	}
	for _, delay := range dual.Rows {
		row := highs.Row{Upper: highs.Inf, Entries: []highs.Entry{
			{Index: len(m.Links) + delay.Bound, Value: 1}, {Index: len(m.Links) + delay.Budget, Value: 1}, {Index: delay.Link, Value: -delay.Deadhead},
		}}
		if m.Links[delay.Link].Required {
			row.Lower = delay.Serve
		}
		o.lp.AddRows(row)
	}
	if !m.Undirected() {
		o.addBalance()
	}
	limit := m.Params.Duration + tol.Time
	err := o.cutLoop(ctx, known, (float64(enough)+2*tol.Integer)*limit-service)
	return int(tol.Ceil(min((service+o.bound)/limit, float64(enough+1)))), err
}

// cutLoop adds cuts until it finds no more, or the bound reaches cutoff. The first makes so many vehicles leave the depot, which may
// be more than the separator can tell from the service alone. Column i of lp is the deadheading on link i.
func (o *oneIndexRelaxation) cutLoop(ctx context.Context, vehicles int, cutoff float64) error {
	m, firstCut := o.model, o.lp.Rows()
	passes := make([]float64, len(m.Links))
	solve := func() error {
		o.counts.lpSolves++
		value, err := optimumOf(ctx, o.lp)
		if err != nil {
			return err
		}
		o.bound = max(o.bound, value)
		if o.raised != nil {
			o.raised(o.bound)
		}
		if !math.IsInf(value, 1) {
			passes, o.duals = o.lp.Values()[:len(m.Links)], o.lp.Duals()[firstCut:]
			for node := range o.potentials {
				o.potentials[node] = -o.lp.Duals()[o.firstBalance+node]
			}
		}
		return nil
	}
	if cut := o.separator.AtDepot(vehicles); cut.Least > 0 {
		o.add(cut)
	}
	if o.lp.Rows() > 0 {
		if err := solve(); err != nil {
			return err
		}
	}
	for emptyRounds := 0; emptyRounds < tuning.OneIndexEmptyRounds && o.bound < cutoff; {
		violated := o.separator.Violated(ctx, passes, tuning.OneIndexCuts+len(m.Links)/tuning.LinksPerOneIndexCut)
		o.work += separationWork(m)
		if len(violated) == 0 {
			emptyRounds++
			continue
		}
		for _, cut := range violated {
			o.add(cut)
		}
		if err := solve(); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (o *oneIndexRelaxation) add(cut cuts.Cut) {
	row := highs.Row{Lower: cut.Least, Upper: highs.Inf}
	for _, link := range cut.Links {
		row.Entries = append(row.Entries, highs.Entry{Index: link, Value: 1})
	}
	o.lp.AddRows(row)
	o.cuts = append(o.cuts, cut)
	o.counts.cuts++
}

// bindingCuts returns the cuts with a positive dual as rows of the master, and enters their duals in saved.
func (o *oneIndexRelaxation) bindingCuts(saved *master.SavedDuals) []*master.Row {
	var rows []*master.Row
	for i, dual := range o.duals {
		if dual > 0 {
			row := master.DeadheadCut(o.model, o.cuts[i])
			rows, saved.Rows[row] = append(rows, row), dual
		}
	}
	return rows
}

// copyBalanceDuals enters in saved the duals of the master's rows of balance, which are by node. A task's dual is the least
// lift of serving it. No route then has a negative reduced cost, and the Lagrangian bound is this relaxation's.
func (o *oneIndexRelaxation) copyBalanceDuals(saved *master.SavedDuals, rows []*master.Row) {
	for node, row := range rows {
		saved.Rows[row] = -o.potentials[node]
	}
	for task, index := range o.model.Required {
		link := o.model.Links[index]
		saved.Tasks[task] = o.potentials[link.Tail] - o.potentials[link.Head]
		if !link.OneWay {
			saved.Tasks[task] = -math.Abs(saved.Tasks[task])
		}
	}
}
