package figure

import (
	"math"

	"example.com/arclab/problem"
)

// layOut puts the nodes on a circle.
func layOut(in *problem.Instance) []problem.Point {
	positions := make([]problem.Point, len(in.Nodes))
	for i := range positions {
		positions[i].Y, positions[i].X = math.Sincos(2 * math.Pi * float64(i) / float64(len(positions)))
	}
	return positions
}
