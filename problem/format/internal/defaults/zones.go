package defaults

import (
	"math"

	"example.com/arclab/problem"
)

// Quadrants puts each link in the quadrant of the nodes' bounding box that holds its midpoint:
// 0 south-west, 1 south-east, 2 north-west, 3 north-east. Every node needs a position.
func Quadrants(in *problem.Instance) {
	west, south, east, north := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, node := range in.Nodes {
		at := node.Position
		west, south, east, north = min(west, at.X), min(south, at.Y), max(east, at.X), max(north, at.Y)
	}
	index := in.NodeIndex()
	for i := range in.Links {
		link := &in.Links[i]
		from, to := in.Nodes[index[link.From]].Position, in.Nodes[index[link.To]].Position
		link.Zone = 0
		if from.X+to.X >= west+east {
			link.Zone++
		}
		if from.Y+to.Y >= south+north {
			link.Zone += 2
		}
	}
}
