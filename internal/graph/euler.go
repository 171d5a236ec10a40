package graph

import "slices"

// Pass is one use of an arc in a tour: its index in the caller's list, and whether
// it is travelled from head to tail.
type Pass struct {
	Index    int
	Backward bool
}

// EulerTour orders arcs into a closed walk from start, by Hierholzer's algorithm.
// Degrees must balance. Arcs that start cannot reach are left out. If undirected
// is set, an arc may be travelled either way.
func EulerTour(nodes int, arcs []Arc, start int, undirected bool) []Pass {
	exits := make([][]Pass, nodes)
	for i, arc := range slices.Backward(arcs) {
		exits[arc.Tail] = append(exits[arc.Tail], Pass{Index: i})
		if undirected {
			exits[arc.Head] = append(exits[arc.Head], Pass{Index: i, Backward: true})
		}
	}
	ends := func(pass Pass) Arc {
		if pass.Backward {
			return arcs[pass.Index].Reversed()
		}
		return arcs[pass.Index]
	}
	used := make([]bool, len(arcs))
	var trail, tour []Pass
	for node := start; ; {
		if left := len(exits[node]); left > 0 {
			pass := exits[node][left-1]
			exits[node] = exits[node][:left-1]
			if !used[pass.Index] {
				used[pass.Index] = true
				trail, node = append(trail, pass), ends(pass).Head
			}
			continue
		}
		if len(trail) == 0 {
			slices.Reverse(tour)
			return tour
		}
		pass := trail[len(trail)-1]
		trail, tour, node = trail[:len(trail)-1], append(tour, pass), ends(pass).Tail
	}
}
