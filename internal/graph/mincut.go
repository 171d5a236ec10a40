package graph

import (
	"context"
	"slices"

	"example.com/arclab/internal/tol"
)

// FlowNetwork finds minimum cuts by FIFO push-relabel (Ahuja, Magnanti and Orlin 1993, §7.7).
// One network serves any number of cuts.
type FlowNetwork struct {
	exits [][]int
	// Arc i and arc i^1 are each other's reverse.
	head               []int
	capacity, residual []float64
}

// NewFlowNetwork returns a network with no arcs.
func NewFlowNetwork(nodes int) *FlowNetwork {
	return &FlowNetwork{exits: make([][]int, nodes)}
}

// Connect adds capacity from a to b and from b to a.
func (f *FlowNetwork) Connect(a, b int, forward, backward float64) {
	if a == b || forward+backward <= tol.Zero {
		return
	}
	f.exits[a] = append(f.exits[a], len(f.head))
	f.exits[b] = append(f.exits[b], len(f.head)+1)
	f.head = append(f.head, b, a)
	f.capacity = append(f.capacity, forward, backward)
}

// MinCut returns the value of a minimum cut from source to sink, and the smallest sink side of one.
func (f *FlowNetwork) MinCut(source, sink int) (value float64, sinkSide []bool) {
	nodes := len(f.exits)
	f.residual = append(f.residual[:0], f.capacity...)
	heights := newHeights(f.distancesTo(sink))
	heights.raise(source, nodes)
	height := heights.of
	excess := make([]float64, nodes)
	var active []int
	push := func(arc int, amount float64) {
		head := f.head[arc]
		if excess[head] <= tol.Zero && head != sink && head != source {
			active = append(active, head)
		}
		f.residual[arc] -= amount
		f.residual[arc^1] += amount
		excess[head] += amount
		excess[f.head[arc^1]] -= amount
	}
	for _, arc := range f.exits[source] {
		push(arc, f.residual[arc])
	}
	for next := 0; next < len(active); next++ {
		node := active[next]
		// A node as high as the source cannot reach the sink: its excess may stay.
		for excess[node] > tol.Zero && height[node] < nodes {
			lowest := nodes
			for _, arc := range f.exits[node] {
				if excess[node] > tol.Zero && f.residual[arc] > tol.Zero && height[f.head[arc]] < height[node] {
					push(arc, min(excess[node], f.residual[arc]))
				}
				if f.residual[arc] > tol.Zero {
					lowest = min(lowest, height[f.head[arc]])
				}
			}
			if excess[node] > tol.Zero {
				heights.raise(node, min(lowest+1, nodes))
			}
		}
	}
	sinkSide = make([]bool, nodes)
	for node, distance := range f.distancesTo(sink) {
		sinkSide[node] = distance < nodes
	}
	return excess[sink], sinkSide
}

// heights are lower bounds on the residual arcs from each node to the sink. The number of nodes stands for no path.
type heights struct{ of, nodesAt []int }

func newHeights(distances []int) heights {
	h := heights{of: distances, nodesAt: make([]int, len(distances)+1)}
	for _, height := range distances {
		h.nodesAt[height]++
	}
	return h
}

// raise lifts a node. If that leaves a height empty, no node above it has a path to the sink (the gap heuristic of Cherkassky
// and Goldberg 1997). On a road network they would otherwise hand their excess back and forth, one height at a time.
func (h heights) raise(node, to int) {
	from, cutOff := h.of[node], len(h.of)
	h.of[node] = to
	h.nodesAt[to]++
	if h.nodesAt[from]--; h.nodesAt[from] > 0 {
		return
	}
	for other, height := range h.of {
		if height > from {
			h.nodesAt[height]--
			h.nodesAt[cutOff]++
			h.of[other] = cutOff
		}
	}
}

// distancesTo counts residual arcs to sink; it gives the number of nodes where there is no path.
func (f *FlowNetwork) distancesTo(sink int) []int {
	nodes := len(f.exits)
	distance := slices.Repeat([]int{nodes}, nodes)
	distance[sink] = 0
	queue := append(make([]int, 0, nodes), sink)
	for next := 0; next < len(queue); next++ {
		node := queue[next]
		for _, arc := range f.exits[node] {
			if tail := f.head[arc]; distance[tail] == nodes && f.residual[arc^1] > tol.Zero {
				distance[tail] = distance[node] + 1
				queue = append(queue, tail)
			}
		}
	}
	return distance
}

// CutTreeSides returns one side of each cut of a Gomory-Hu tree, by Gusfield's method
// (1990). Capacities must be symmetric. No side holds node 0. It returns none once ctx has ended.
func (f *FlowNetwork) CutTreeSides(ctx context.Context) [][]bool {
	nodes := len(f.exits)
	parent := make([]int, nodes)
	for node := 1; node < nodes; node++ {
		if ctx.Err() != nil {
			return nil
		}
		neighbour := parent[node]
		_, side := f.MinCut(neighbour, node)
		for other := 1; other < nodes; other++ {
			if other != node && side[other] && parent[other] == neighbour {
				parent[other] = node
			}
		}
		if neighbour != 0 && side[parent[neighbour]] {
			parent[node], parent[neighbour] = parent[neighbour], node
		}
	}
	sides := make([][]bool, nodes)
	for node := range sides {
		sides[node] = make([]bool, nodes)
	}
	for node := range nodes {
		for ancestor := node; ancestor != 0; ancestor = parent[ancestor] {
			sides[ancestor][node] = true
		}
	}
	return sides[min(1, nodes):]
}
