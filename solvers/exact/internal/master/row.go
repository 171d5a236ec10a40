package master

import (
	"math"

	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/internal/cuts"
	"example.com/arclab/solvers/internal/model"
)

// Row is the constraint Lower ≤ Σ e(r) λ_r ≤ Upper. Nodes share rows, so a row never changes.
type Row struct {
	Expression
	Lower, Upper float64
	// IsCut says that every solution satisfies the row, so that it may be dropped.
	IsCut bool
}

// AtMost returns the row e ≤ value.
func AtMost(e Expression, value float64) *Row {
	return &Row{Expression: e, Lower: math.Inf(-1), Upper: value}
}

// AtLeast returns the row e ≥ value.
func AtLeast(e Expression, value float64) *Row {
	return &Row{Expression: e, Lower: value, Upper: math.Inf(1)}
}

func asCut(row *Row) *Row {
	row.IsCut = true
	return row
}

// SubsetCut returns the subset-row cut of Jepsen, Petersen, Spoorendonk and Pisinger (2008).
func SubsetCut(subset route.Subset) *Row {
	return asCut(AtMost(SubsetRow{subset}, float64(subset.Tasks.Len()/2)))
}

// DeadheadCut returns the row of a parity or capacity cut on deadheading, with its stronger form for a pool.
func DeadheadCut(m *model.Model, cut cuts.Cut) *Row {
	tasksOf := func(links []int) route.Set {
		tasks := route.NewSet(len(m.Required))
		for _, link := range links {
			if m.Links[link].Required {
				tasks.Add(route.TaskOf(m, link))
			}
		}
		return tasks
	}
	e := Deadheads{Links: route.NewSet(len(m.Links), cut.Links...)}
	if cut.Odd && cut.Least == 1 {
		e.PoolForm = []*Row{asCut(AtLeast(Odd{tasksOf(cut.Links)}, 1))}
	} else {
		e.PoolForm = []*Row{asCut(AtLeast(Touching{tasksOf(cut.Touching)}, float64(cut.Vehicles)))}
	}
	return asCut(AtLeast(e, cut.Least))
}

// ForPool returns the rows that replace this one when a node moves to a pool. A pool keeps one walk for
// each set of tasks, so its rows should depend on the tasks alone. Cuts on deadheading take their
// stronger form, and subset rows get full memory. A branching on deadheading has no such form. It stays if the pool's walks are final,
// and dropping it only relaxes the node. A pool has no deadheading on no route, and so none to balance.
func (row *Row) ForPool(finalWalks bool) []*Row {
	switch e := row.Expression.(type) {
	case Deadheads:
		if !row.IsCut && finalWalks {
			return []*Row{row}
		}
		return e.PoolForm
	case Balance:
		return nil
	case SubsetRow:
		full := *row
		full.Expression = SubsetRow{route.Subset{Tasks: e.Tasks}}
		return []*Row{&full}
	default:
		return []*Row{row}
	}
}

// Excludes reports whether no integer solution that satisfies the row can use the elementary route r.
func (row *Row) Excludes(m *model.Model, r *route.Route) bool {
	switch e := row.Expression.(type) {
	case SubsetRow:
		return !row.IsCut && (row.Lower > 0 && r.Serves(e.Tasks) == 1 || e.Coefficient(m, r) > row.Upper)
	case Served:
		return e.Coefficient(m, r) > row.Upper || r.Depot != e.Depot && float64(e.Tasks.Len()-r.Serves(e.Tasks)) < row.Lower
	case Vehicles, Deadheads:
		return e.Coefficient(m, r) > row.Upper
	default:
		return false
	}
}
