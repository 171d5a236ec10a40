package search

import (
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/solvers/internal/model"
)

const (
	// mostTreeNodes and mostPaths bound the caches, which start afresh when full.
	mostTreeNodes = 8 << 20
	mostPaths     = 1 << 17
	// sidePaths is how many next-cheapest paths a robust route may choose from.
	sidePaths = 6
)

// path is a way of deadheading between two nodes.
type path struct {
	arcs []graph.Arc
	cost float64
}

// roads finds and remembers paths.
type roads struct {
	*model.Model
	// metrics holds link weights: first the cost, then blends that lean ever more on time.
	metrics  [][]float64
	trees    map[[2]int]graph.Paths
	cheapest map[int]*path
	choices  map[int][]*path
	stay     path
}

func newRoads(m *model.Model, proportional bool) *roads {
	r := &roads{Model: m, trees: map[[2]int]graph.Paths{}, cheapest: map[int]*path{}, choices: map[int][]*path{}}
	r.metrics = append(r.metrics, m.Weights(func(link model.Link) float64 { return link.Cost }))
	if proportional {
		return r
	}
	cost, minutes := 1.0, 1.0
	for _, link := range m.Links {
		cost, minutes = cost+link.Cost, minutes+mostDeadhead(link)
	}
	for _, haste := range []float64{0.3, 1, 3, 1e6} {
		r.metrics = append(r.metrics, m.Weights(func(link model.Link) float64 {
			return link.Cost/cost + haste*mostDeadhead(link)/minutes
		}))
	}
	return r
}

func (r *roads) tree(metric, source int) graph.Paths {
	tree, known := r.trees[[2]int{metric, source}]
	if !known {
		if len(r.trees)*r.Graph.Nodes() > mostTreeNodes {
			clear(r.trees)
		}
		tree = r.Graph.ShortestPaths(r.metrics[metric], source)
		r.trees[[2]int{metric, source}] = tree
	}
	return tree
}

func (r *roads) newPath(arcs []graph.Arc) *path {
	p := &path{arcs: arcs}
	for _, arc := range arcs {
		p.cost += r.Links[arc.Link].Cost
	}
	return p
}

// between returns the cheapest path between two nodes.
func (r *roads) between(from, to int) *path {
	if from == to {
		return &r.stay
	}
	key := from*r.Graph.Nodes() + to
	p, known := r.cheapest[key]
	if !known {
		if len(r.cheapest) > mostPaths {
			clear(r.cheapest)
		}
		p = r.newPath(r.tree(0, from).To(to))
		r.cheapest[key] = p
	}
	return p
}

// alternatives returns the cheapest path and those that may be faster.
func (r *roads) alternatives(from, to int) []*path {
	key := from*r.Graph.Nodes() + to
	paths, known := r.choices[key]
	if known {
		return paths
	}
	paths = []*path{r.between(from, to)}
	for metric := 1; metric < len(r.metrics) && from != to; metric++ {
		paths = r.withPath(paths, r.tree(metric, from).To(to))
	}
	if r.Instance.Uncertain() && from != to {
		paths = r.withSidePaths(paths, from, to)
	}
	if len(r.choices) > mostPaths/sidePaths {
		clear(r.choices)
	}
	r.choices[key] = paths
	return paths
}

func (r *roads) withPath(paths []*path, arcs []graph.Arc) []*path {
	if slices.ContainsFunc(paths, func(p *path) bool { return slices.Equal(p.arcs, arcs) }) {
		return paths
	}
	return append(paths, r.newPath(arcs))
}

// withSidePaths adds the cheapest simple paths that are forced through one edge. Such a path
// may cross a zone whose budget is spent, or avoid an edge that the route uses already.
func (r *roads) withSidePaths(paths []*path, from, to int) []*path {
	out, back := r.tree(0, from), r.tree(0, to)
	var queue graph.Heap[int]
	for index, arc := range r.Graph.Arcs {
		if out.Via[arc.Head] != index && (out.Via[arc.Tail] >= 0 || arc.Tail == from) {
			queue.Push(out.Distance[arc.Tail]+r.Links[arc.Link].Cost+back.Distance[arc.Head], index)
		}
	}
	enough := len(paths) + sidePaths
	for tries := 0; tries < 10*sidePaths && queue.Len() > 0 && len(paths) < enough; tries++ {
		_, index := queue.Pop()
		through := r.Graph.Arcs[index]
		arcs := append(out.To(through.Tail), through)
		for _, arc := range slices.Backward(back.To(through.Head)) {
			arcs = append(arcs, arc.Reversed())
		}
		if isSimple(arcs) {
			paths = r.withPath(paths, arcs)
		}
	}
	return paths
}

func isSimple(arcs []graph.Arc) bool {
	nodes := []int{arcs[0].Tail}
	for _, arc := range arcs {
		nodes = append(nodes, arc.Head)
	}
	slices.Sort(nodes)
	return len(slices.Compact(nodes)) == len(arcs)+1
}
