package tsa

import (
	"math"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/highs"
)

// hop is a fastest way from one terminal, an end of a served arc, to another, past no third.
type hop struct {
	from, to int
	minutes  float64
}

// postRound is one postman problem, on terminals numbered from 0.
type postRound struct {
	terminals int
	served    []graph.Arc
	hops      []hop
}

// surplus returns by how many the served arcs into each terminal outnumber those out of it.
func (r *postRound) surplus() []float64 {
	surplus := make([]float64, r.terminals)
	for _, arc := range r.served {
		surplus[arc.Head]++
		surplus[arc.Tail]--
	}
	return surplus
}

// leastDeadheading is a lower bound: each unit of surplus leaves by some hop, and each of deficit arrives by one.
func (r *postRound) leastDeadheading() float64 {
	exit, entry := slices.Repeat([]float64{math.Inf(1)}, r.terminals), slices.Repeat([]float64{math.Inf(1)}, r.terminals)
	for _, h := range r.hops {
		exit[h.from], entry[h.to] = min(exit[h.from], h.minutes), min(entry[h.to], h.minutes)
	}
	leaving, arriving := 0.0, 0.0
	for terminal, surplus := range r.surplus() {
		if surplus > 0 {
			leaving += surplus * exit[terminal]
		} else if surplus < 0 {
			arriving -= surplus * entry[terminal]
		}
	}
	return max(leaving, arriving)
}

// connectivityRows asks for a hop out of each piece into which the flow and the served arcs fall.
func (r *postRound) connectivityRows(flow []float64) []highs.Row {
	pieces := graph.NewUnionFind(r.terminals)
	for _, arc := range r.served {
		pieces.Union(arc.Tail, arc.Head)
	}
	for i, h := range r.hops {
		if flow[i] > tol.Integer {
			pieces.Union(h.from, h.to)
		}
	}
	exits := make([][]highs.Entry, r.terminals)
	for i, h := range r.hops {
		if piece := pieces.Find(h.from); piece != pieces.Find(h.to) {
			exits[piece] = append(exits[piece], highs.Entry{Index: i, Value: 1})
		}
	}
	var rows []highs.Row
	for terminal, entries := range exits {
		if pieces.Find(terminal) == terminal {
			rows = append(rows, highs.Row{Lower: 1, Upper: highs.Inf, Entries: entries})
		}
	}
	if len(rows) == 1 {
		return nil
	}
	return rows
}

// tour orders the served arcs and a balanced, connected flow into a closed walk.
func (r *postRound) tour(flow []float64) cluster {
	arcs := slices.Clone(r.served)
	for i, h := range r.hops {
		arcs = append(arcs, slices.Repeat([]graph.Arc{{Tail: h.from, Head: h.to, Link: i}}, int(math.Round(flow[i])))...)
	}
	var c cluster
	// The walk starts with the first arc listed at its start, a served one.
	for _, pass := range graph.EulerTour(r.terminals, arcs, arcs[0].Tail, false) {
		if link := arcs[pass.Index].Link; pass.Index < len(r.served) {
			c.links, c.gaps = append(c.links, link), append(c.gaps, 0)
		} else {
			c.gaps[len(c.gaps)-1] += r.hops[link].minutes
		}
	}
	return c
}
