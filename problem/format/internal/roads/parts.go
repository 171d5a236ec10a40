package roads

import (
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/problem"
	"example.com/arclab/problem/format/internal/source"
)

// settleParts drops all but the strongly connected part with the most roads, or else tells of islands.
func (n *Network) settleParts(keepLargest bool) error {
	links, _ := Arcs(n.links(), func(i int) bool { return n.Roads[i].OneWay && keepLargest })
	arcs := make([]graph.Arc, len(links))
	for i, link := range links {
		arcs[i] = graph.Arc{Tail: link.From, Head: link.To}
	}
	part := graph.New(len(n.Nodes), arcs).StrongComponents()
	roadsIn := make([]int, len(n.Nodes))
	for _, road := range n.Roads {
		if part[road.From] == part[road.To] {
			roadsIn[part[road.From]]++
		}
	}
	largest := slices.Index(roadsIn, slices.Max(roadsIn))
	outside := func(road Road) bool { return part[road.From] != largest || part[road.To] != largest }
	first := slices.IndexFunc(n.Roads, outside)
	if first < 0 {
		return nil
	}
	count, place := source.Count(len(n.Roads)-roadsIn[largest], "road"), n.Place(n.Roads[first].Where)
	switch {
	case !keepLargest:
		n.Note("the network falls into parts, with %s outside the largest, first at %s (keep=largest drops them)", count, place)
		return nil
	case roadsIn[largest] == 0:
		return &problem.InputError{Cause: "no road lies on a round trip: all are one-way and lead nowhere back"}
	}
	nodes, km := len(n.Nodes), n.km()
	n.Roads = slices.DeleteFunc(n.Roads, outside)
	n.dropUnusedNodes()
	n.Note("dropped %s (%.3f km) and %s outside the largest strongly connected part, first at %s; kept %s (%.3f km)",
		count, km-n.km(), source.Count(nodes-len(n.Nodes), "node"), place, source.Count(len(n.Roads), "road"), n.km())
	return nil
}

func (n *Network) km() float64 {
	km := 0.0
	for _, road := range n.Roads {
		km += road.Length
	}
	return km
}

func (n *Network) dropUnusedNodes() {
	index := slices.Repeat([]int{-1}, len(n.Nodes))
	var kept []Node
	for i := range n.Roads {
		for _, end := range []*int{&n.Roads[i].From, &n.Roads[i].To} {
			if index[*end] < 0 {
				index[*end], kept = len(kept), append(kept, n.Nodes[*end])
			}
			*end = index[*end]
		}
	}
	n.Nodes, n.byName = kept, nil
}
