// Package graph holds the graph algorithms that the rest of the project shares.
// Everything lives in slices and breaks ties by index, so results repeat.
package graph

// Arc leads from Tail to Head. Link is the caller's index, which the two arcs of an edge share.
type Arc struct {
	Tail, Head, Link int
}

// Reversed returns the arc that runs the other way along the same link.
func (a Arc) Reversed() Arc { return Arc{Tail: a.Head, Head: a.Tail, Link: a.Link} }

// Graph is a directed multigraph on the nodes 0 to len(Out)-1.
type Graph struct {
	Arcs []Arc
	// Out and In list the indices of the arcs that leave and enter each node.
	Out, In [][]int
}

// New indexes arcs by node.
func New(nodes int, arcs []Arc) *Graph {
	g := &Graph{Arcs: arcs, Out: make([][]int, nodes), In: make([][]int, nodes)}
	for i, arc := range arcs {
		g.Out[arc.Tail] = append(g.Out[arc.Tail], i)
		g.In[arc.Head] = append(g.In[arc.Head], i)
	}
	return g
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.Out) }

// Reversed returns g with every arc turned round. Arcs keep their indices.
func (g *Graph) Reversed() *Graph {
	arcs := make([]Arc, len(g.Arcs))
	for i, arc := range g.Arcs {
		arcs[i] = arc.Reversed()
	}
	return &Graph{Arcs: arcs, Out: g.In, In: g.Out}
}
