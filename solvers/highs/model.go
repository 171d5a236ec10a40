package highs

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/arclab/solvers/highs/internal/capi"
)

// Inf is the bound that does not bind.
var Inf = math.Inf(1)

var (
	errClosed = errors.New("the HiGHS model is closed")
	errNaN    = errors.New("a number given to HiGHS is NaN")
)

// Entry is a coefficient: in a [Row] that of column Index, in a [Column] that in row Index.
// Entries with the same Index add up.
type Entry struct {
	Index int
	Value float64
}

// Row is the constraint Lower ≤ Σ Entries ≤ Upper.
type Row struct {
	Lower, Upper float64
	Entries      []Entry
}

// Column is a variable.
type Column struct {
	Cost, Lower, Upper float64
	Entries            []Entry
}

// Bounds gives the row or column Index new bounds.
type Bounds struct {
	Index        int
	Lower, Upper float64
}

// Model is a minimisation problem, for one goroutine at a time. It solves on one thread.
//
// The first error sticks: later calls do nothing or return zeros, and the next solve and [Model.Err] return it.
type Model struct {
	session       capi.Session
	err           error
	rows, columns int
	solvedSize    int // the most rows or columns that any solve has had
	cutoff        float64
	forMIP        bool
	options       map[string]float64

	// Buffers, kept between calls.
	staged                 []byte
	args                   []uint64
	entries                []Entry
	starts, position       []int
	values, duals, reduced []float64
	activities             []float64
}

// Open returns an empty model. On the WebAssembly engine it may use memoryLimit bytes, or 2 GiB if that is 0.
func Open(memoryLimit int64) (*Model, error) {
	e, err := engine()
	if err != nil {
		return nil, err
	}
	return open(e, memoryLimit)
}

func open(e capi.Engine, memoryLimit int64) (*Model, error) {
	if memoryLimit <= 0 {
		memoryLimit = math.MaxInt64
	}
	session, err := e.Open(memoryLimit)
	if err != nil {
		return nil, err
	}
	m := &Model{session: session, cutoff: Inf, options: map[string]float64{}}
	m.setDefaults()
	if err := m.err; err != nil {
		m.Close()
		return nil, err
	}
	return m, nil
}

// Close frees the model, which the garbage collector does not. Closing twice is harmless.
func (m *Model) Close() {
	if m.session != nil {
		m.session.Close()
	}
	m.session, m.err = nil, errClosed
}

// Err returns the first error that the model met.
func (m *Model) Err() error { return m.err }

// Rows is the number of rows.
func (m *Model) Rows() int { return m.rows }

// Columns is the number of columns.
func (m *Model) Columns() int { return m.columns }

// AddRows appends rows, with their slacks in the basis, and returns the index of the first.
func (m *Model) AddRows(rows ...Row) int {
	first, n := m.rows, len(rows)
	if n == 0 {
		return first
	}
	count, starts, indices, values := m.matrix(n, m.columns, func(i int) []Entry { return rows[i].Entries })
	m.call(capi.AddRows, number(n),
		m.floats(n, func(i int) float64 { return rows[i].Lower }),
		m.floats(n, func(i int) float64 { return rows[i].Upper }),
		count, starts, indices, values)
	m.rows += n
	return first
}

// AddColumns appends columns, outside the basis, and returns the index of the first.
func (m *Model) AddColumns(columns ...Column) int {
	first, n := m.columns, len(columns)
	if n == 0 {
		return first
	}
	count, starts, indices, values := m.matrix(n, m.rows, func(i int) []Entry { return columns[i].Entries })
	m.call(capi.AddCols, number(n),
		m.floats(n, func(i int) float64 { return columns[i].Cost }),
		m.floats(n, func(i int) float64 { return columns[i].Lower }),
		m.floats(n, func(i int) float64 { return columns[i].Upper }),
		count, starts, indices, values)
	m.columns += n
	return first
}

// matrix stages n sparse vectors of the given width in compressed form.
func (m *Model) matrix(n, width int, vector func(int) []Entry) (count, starts, indices, values argument) {
	m.entries, m.starts = m.entries[:0], m.starts[:0]
	m.position = slices.Grow(m.position[:0], width)[:width]
	for i := range n {
		start := len(m.entries)
		m.starts = append(m.starts, start)
		for _, entry := range vector(i) {
			if entry.Index < 0 || entry.Index >= width {
				m.fail(fmt.Errorf("an entry for HiGHS has index %d, outside 0 to %d", entry.Index, width-1))
				continue
			}
			// A position left by an earlier vector fails this test, so none needs clearing.
			if at := m.position[entry.Index]; at >= start && at < len(m.entries) && m.entries[at].Index == entry.Index {
				m.entries[at].Value += entry.Value
				continue
			}
			m.position[entry.Index] = len(m.entries)
			m.entries = append(m.entries, entry)
		}
	}
	return number(len(m.entries)),
		m.ints(n, func(i int) int { return m.starts[i] }),
		m.ints(len(m.entries), func(i int) int { return m.entries[i].Index }),
		m.floats(len(m.entries), func(i int) float64 { return m.entries[i].Value })
}

// DeleteRows removes rows; the rest keep their order. The basis survives if their slacks were in it.
func (m *Model) DeleteRows(rows ...int) { m.rows -= m.remove(capi.DeleteRowsBySet, rows) }

// DeleteColumns removes columns; the rest keep their order. The basis survives if they were outside it.
func (m *Model) DeleteColumns(columns ...int) { m.columns -= m.remove(capi.DeleteColsBySet, columns) }

func (m *Model) remove(function capi.Function, indices []int) int {
	if len(indices) == 0 {
		return 0
	}
	set := slices.Compact(slices.Sorted(slices.Values(indices)))
	m.call(function, number(len(set)), m.ints(len(set), func(i int) int { return set[i] }))
	if m.err != nil {
		return 0
	}
	return len(set)
}

// SetColumnBounds changes the bounds of distinct columns.
func (m *Model) SetColumnBounds(bounds ...Bounds) { m.setBounds(capi.ChangeColsBoundsBySet, bounds) }

// SetRowBounds changes the bounds of distinct rows.
func (m *Model) SetRowBounds(bounds ...Bounds) { m.setBounds(capi.ChangeRowsBoundsBySet, bounds) }

func (m *Model) setBounds(function capi.Function, bounds []Bounds) {
	if n := len(bounds); n > 0 {
		m.call(function, number(n),
			m.ints(n, func(i int) int { return bounds[i].Index }),
			m.floats(n, func(i int) float64 { return bounds[i].Lower }),
			m.floats(n, func(i int) float64 { return bounds[i].Upper }))
	}
}

// SetCosts gives each of the distinct columns Index the cost Value.
func (m *Model) SetCosts(costs ...Entry) {
	if n := len(costs); n > 0 {
		m.call(capi.ChangeColsCostBySet, number(n),
			m.ints(n, func(i int) int { return costs[i].Index }),
			m.floats(n, func(i int) float64 { return costs[i].Value }))
	}
}

// SetInteger makes distinct columns integer in [Model.SolveMIP]. [Model.SolveLP] ignores it.
func (m *Model) SetInteger(columns ...int) {
	const integer = 1
	if n := len(columns); n > 0 {
		m.call(capi.ChangeColsIntegralityBySet, number(n),
			m.ints(n, func(i int) int { return columns[i] }),
			m.ints(n, func(int) int { return integer }))
	}
}
