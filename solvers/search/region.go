package search

import (
	"cmp"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/solvers/internal/model"
)

// regionSize is the most tasks in a region.
const regionSize = 600

// region is a part of a network that is too large to search whole: some tasks of one depot, the
// ways to them and back, and the links between the nodes on those ways.
type region struct {
	*model.Model
	// depot, nodes and links lead back to the numbering of the whole.
	depot        int
	nodes, links []int
}

// cutRegions divides a depot's links into branches of its tree of cheapest paths.
func (n *network) cutRegions(depot int, links []int) []*region {
	source := n.Depots[depot].Node
	out, back := n.Graph.ShortestPaths(n.roads.metrics[0], source), n.Graph.Reversed().ShortestPaths(n.roads.metrics[0], source)
	rank := n.preorder(out, source)
	slices.SortStableFunc(links, func(a, b int) int { return cmp.Compare(rank[n.Links[a].Tail], rank[n.Links[b].Tail]) })
	count := (len(links) + regionSize - 1) / regionSize
	var regions []*region
	for i := range count {
		own := links[i*len(links)/count : (i+1)*len(links)/count]
		regions = append(regions, n.newRegion(depot, own, n.regionNodes(own, out, back)))
	}
	return regions
}

// preorder numbers the nodes of a tree depth first.
func (n *network) preorder(tree graph.Paths, root int) []int {
	rank, count := make([]int, n.Graph.Nodes()), 0
	for stack := []int{root}; len(stack) > 0; count++ {
		node := stack[len(stack)-1]
		stack, rank[node] = stack[:len(stack)-1], count
		for _, arc := range n.Graph.Out[node] {
			if head := n.Graph.Arcs[arc].Head; tree.Via[head] == arc {
				stack = append(stack, head)
			}
		}
	}
	return rank
}

// regionNodes returns, in rising order, the nodes on the ways to and from both ends of the links.
func (n *network) regionNodes(links []int, out, back graph.Paths) []int {
	var nodes []int
	climb := func(tree graph.Paths, parent func(graph.Arc) int) {
		seen := map[int]bool{}
		for _, link := range links {
			for _, node := range []int{n.Links[link].Tail, n.Links[link].Head} {
				for !seen[node] {
					if seen[node], nodes = true, append(nodes, node); tree.Via[node] >= 0 {
						node = parent(n.Graph.Arcs[tree.Via[node]])
					}
				}
			}
		}
	}
	climb(out, func(arc graph.Arc) int { return arc.Tail })
	climb(back, func(arc graph.Arc) int { return arc.Head })
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// newRegion keeps the budgets of the whole, so that a route has the same worst case in both.
// Penalties and the service level are settled by the choice of depot, and left out.
func (n *network) newRegion(depot int, own, nodes []int) *region {
	m := &model.Model{Instance: n.Instance, Params: n.Params, Directed: n.Directed, Budgets: n.Budgets, VehicleCost: n.VehicleCost}
	r := &region{Model: m, depot: depot, nodes: nodes}
	own = slices.Sorted(slices.Values(own))
	var arcs []graph.Arc
	for tail, node := range nodes {
		for _, index := range n.Graph.Out[node] {
			head, inside := slices.BinarySearch(nodes, n.Graph.Arcs[index].Head)
			if !inside || index >= len(n.Links) {
				continue
			}
			link, arc := n.Links[index], graph.Arc{Tail: tail, Head: head, Link: len(m.Links)}
			link.Tail, link.Head = tail, head
			if _, isOwn := slices.BinarySearch(own, index); isOwn {
				m.Required = append(m.Required, arc.Link)
			}
			m.Links, r.links = append(m.Links, link), append(r.links, index)
			if arcs = append(arcs, arc); !m.Directed {
				arcs = append(arcs, arc.Reversed())
			}
		}
	}
	m.Graph = graph.New(len(nodes), arcs)
	source, _ := slices.BinarySearch(nodes, n.Depots[depot].Node)
	m.Depots = []model.Depot{{Node: source, Outside: make([]bool, len(m.Links)), Penalty: make([]float64, len(m.Links))}}
	return r
}

// lift returns a walk of the region in the numbering of the whole.
func (r *region) lift(walk model.Walk) model.Walk {
	for i, move := range walk.Moves {
		walk.Moves[i].Arc = graph.Arc{Tail: r.nodes[move.Tail], Head: r.nodes[move.Head], Link: r.links[move.Link]}
	}
	return model.Walk{Depot: r.depot, Moves: walk.Moves}
}
