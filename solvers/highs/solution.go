package highs

import (
	"fmt"
	"slices"

	"example.com/arclab/solvers/highs/internal/capi"
)

// Values returns the columns' values in the last solve. The next call of Values overwrites the slice.
func (m *Model) Values() []float64 { return m.solution(0, m.columns, &m.values) }

// ReducedCosts returns each column's cost less the duals times its entries. The next call of ReducedCosts overwrites the slice.
func (m *Model) ReducedCosts() []float64 { return m.solution(1, m.columns, &m.reduced) }

// Activities returns the rows' values in the last solve. The next call of Activities overwrites the slice.
func (m *Model) Activities() []float64 { return m.solution(2, m.rows, &m.activities) }

// Duals returns the rows' duals: at least 0 at a lower bound, at most 0 at an upper. The next call of Duals overwrites the slice.
func (m *Model) Duals() []float64 { return m.solution(3, m.rows, &m.duals) }

// solution reads one of the four arrays of Highs_getSolution.
func (m *Model) solution(array, count int, buffer *[]float64) []float64 {
	args := [4]argument{null, null, null, null}
	// HiGHS copies the arrays of the last solve, which are longer than the model after a deletion.
	args[array], _ = m.stage(8 * max(count, m.solvedSize))
	m.call(capi.GetSolution, args[:]...)
	bytes := m.received(args[array], 8*count)
	*buffer = slices.Grow((*buffer)[:0], count)[:count]
	for i := range count {
		(*buffer)[i] = floatAt(bytes, i)
	}
	return *buffer
}

// BasisStatus says where a column, or a row's value, stands in a basis.
type BasisStatus uint8

// The statuses, numbered as in HiGHS.
const (
	AtLower BasisStatus = iota
	Basic
	AtUpper
	// AtZero is a free variable outside the basis.
	AtZero
	// Nonbasic leaves the choice of bound to HiGHS.
	Nonbasic
)

// Basis is a simplex basis.
type Basis struct{ Columns, Rows []BasisStatus }

// Basis returns a copy of the basis of the last LP solve.
func (m *Model) Basis() Basis {
	columns, _ := m.stage(4 * max(m.columns, m.solvedSize))
	rows, _ := m.stage(4 * max(m.rows, m.solvedSize))
	m.call(capi.GetBasis, columns, rows)
	read := func(arg argument, count int) []BasisStatus {
		bytes, statuses := m.received(arg, 4*count), make([]BasisStatus, count)
		for i := range statuses {
			statuses[i] = BasisStatus(bytes[4*i])
		}
		return statuses
	}
	return Basis{Columns: read(columns, m.columns), Rows: read(rows, m.rows)}
}

// SetBasis starts the next LP solve from basis. Rows added since it was taken are basic, and columns added since are not.
// HiGHS repairs a basis that is singular or has the wrong number of basic variables.
func (m *Model) SetBasis(basis Basis) {
	if len(basis.Columns) > m.columns || len(basis.Rows) > m.rows {
		m.fail(fmt.Errorf("a basis of %d rows and %d columns does not fit a model of %d and %d", len(basis.Rows), len(basis.Columns), m.rows, m.columns))
	}
	padded := func(statuses []BasisStatus, count int, rest BasisStatus) argument {
		return m.ints(count, func(i int) int {
			if i < len(statuses) {
				return int(statuses[i])
			}
			return int(rest)
		})
	}
	m.call(capi.SetBasis, padded(basis.Columns, m.columns, Nonbasic), padded(basis.Rows, m.rows, Basic))
}
