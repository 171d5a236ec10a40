// Package tol states the project's numerical tolerances.
package tol

import "math"

const (
	// Time is how far, in minutes, a route may pass the duration limit.
	Time = 1e-6
	// Distance is the slack, in km, of the reach test L ≥ r (§3.1.1).
	Distance = 1e-9
	// Gap is the relative gap between cost and bound that counts as a proof.
	Gap = 1e-6
	// Cost is the relative difference below which two costs are the same.
	Cost = 1e-9
	// Integer is how far from a whole number an LP value may lie and count as whole.
	Integer = 1e-6
	// Count is the slack of comparisons with a share of a count, as in (3.9).
	Count = 1e-9
	// Violation is the least violation for which a cut joins an LP.
	Violation = 1e-4
	// ReducedCost is the least negative reduced cost for which a column joins an LP.
	ReducedCost = 1e-7
	// Zero is the size below which an LP value or a flow is noise.
	Zero = 1e-9
	// Rounding is the difference that the order of a sum can make to a label's time or price.
	Rounding = 1e-11
)

// Proves reports whether bound proves cost optimal. Below a cost of 1 the gap is absolute.
func Proves(bound, cost float64) bool {
	return cost-bound <= Gap*scale(cost)
}

// Cutoff is the bound from which a search may drop a node, given the best cost.
// It uses half of Gap, so that rounding cannot undo the proof.
func Cutoff(cost float64) float64 {
	if math.IsInf(cost, 1) {
		return cost
	}
	return cost - Gap/2*scale(cost)
}

// SameCost reports whether a and b differ by rounding alone.
func SameCost(a, b float64) bool {
	return math.Abs(a-b) <= Cost*scale(a)
}

// Whole reports whether an LP value counts as a whole number.
func Whole(value float64) bool {
	return math.Abs(value-math.Round(value)) <= Integer
}

// Ceil rounds up, ignoring an excess that rounding errors could explain.
func Ceil(value float64) float64 {
	return math.Ceil(value - Integer)
}

func scale(cost float64) float64 { return max(1, math.Abs(cost)) }
