package graph

import "slices"

// StrongComponents numbers each node's strongly connected component, by Kosaraju's
// two passes. Neither pass recurses, so long roads cannot exhaust the stack.
func (g *Graph) StrongComponents() []int {
	component := slices.Repeat([]int{-1}, g.Nodes())
	count := 0
	for _, root := range slices.Backward(g.finishOrder()) {
		if component[root] >= 0 {
			continue
		}
		component[root] = count
		for stack := []int{root}; len(stack) > 0; {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, index := range g.In[node] {
				if tail := g.Arcs[index].Tail; component[tail] < 0 {
					component[tail] = count
					stack = append(stack, tail)
				}
			}
		}
		count++
	}
	return component
}

func (g *Graph) finishOrder() []int {
	order := make([]int, 0, g.Nodes())
	seen := make([]bool, g.Nodes())
	nextArc := make([]int, g.Nodes())
	for root := range g.Nodes() {
		if seen[root] {
			continue
		}
		seen[root] = true
		for stack := []int{root}; len(stack) > 0; {
			node := stack[len(stack)-1]
			if nextArc[node] == len(g.Out[node]) {
				order, stack = append(order, node), stack[:len(stack)-1]
				continue
			}
			head := g.Arcs[g.Out[node][nextArc[node]]].Head
			nextArc[node]++
			if !seen[head] {
				seen[head] = true
				stack = append(stack, head)
			}
		}
	}
	return order
}

// UnionFind keeps disjoint sets of nodes.
type UnionFind []int

// NewUnionFind puts each of the nodes in a set of its own.
func NewUnionFind(nodes int) UnionFind {
	parent := make(UnionFind, nodes)
	for node := range parent {
		parent[node] = node
	}
	return parent
}

// Find returns the least node of node's set.
func (u UnionFind) Find(node int) int {
	for u[node] != node {
		u[node] = u[u[node]]
		node = u[node]
	}
	return node
}

// Union joins the sets of a and b and reports whether they were apart.
func (u UnionFind) Union(a, b int) bool {
	a, b = u.Find(a), u.Find(b)
	u[max(a, b)] = min(a, b)
	return a != b
}
