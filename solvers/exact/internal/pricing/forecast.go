package pricing

import (
	"math"

	"example.com/arclab/solvers/exact/internal/tuning"
)

// forecast estimates the work of an enumeration's remaining layers from that of the last three. The
// growth from layer to layer falls steadily, though by less and less.
func forecast(layers [3]int) float64 {
	const negligible = 0.01
	work := float64(layers[2])
	growth := work / float64(layers[1])
	fall := min(tuning.SlowestFall, math.Pow(growth*float64(layers[0])/float64(layers[1]), tuning.FallDamping))
	left := 0.0
	for work > negligible*left {
		growth *= fall
		work *= growth
		left += work
	}
	return left
}
