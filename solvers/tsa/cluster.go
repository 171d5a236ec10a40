package tsa

import (
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/internal/share"
)

// cluster is a set A_n of §3.3.1, in the order of a closed tour that serves it without a depot.
type cluster struct {
	links []int
	// gaps[i] is the minutes of deadheading after links[i].
	gaps []float64
}

// workload returns the minutes of a cluster's tour, which bound C_n from above.
func (p *postman) workload(c cluster) float64 {
	minutes := p.service(c.links)
	for _, gap := range c.gaps {
		minutes += gap
	}
	return minutes
}

// sweep is stage 1, the adapted sweeping method: each arc joins the open cluster if C_n stays under TD.
// A tour that is short enough settles that, so the postman problem is solved only where insertion finds none.
func (r *run) sweep(ctx context.Context, order []int) ([]cluster, error) {
	exactly, release := share.OfTime(ctx, stageShare)
	defer release()
	p := newPostman(r.Model, r.config.MemoryLimit)
	defer p.close()
	limit := r.Params.Duration - tol.Time // step 5 asks for C_n < TD
	var closed []cluster
	var open cluster
	for _, link := range order {
		if ctx.Err() != nil {
			break
		}
		grown := p.insert(open, link)
		fits := len(open.links) == 0 || p.workload(grown) < limit
		if !fits && !math.IsInf(p.workload(grown), 1) {
			var err error
			if grown, fits, err = p.solve(exactly, grown.links, limit); err != nil {
				return nil, err
			}
			r.cutShort(solvers.StopReason(exactly))
		}
		if !fits {
			closed, grown = append(closed, open), p.insert(cluster{}, link)
		}
		open = grown
	}
	return append(closed, open), nil
}

// insert returns c with a link added where it lengthens the tour least.
func (p *postman) insert(c cluster, link int) cluster {
	arc := p.Links[link]
	after := p.Graph.ShortestPaths(p.times, arc.Head).Distance
	if len(c.links) == 0 {
		return cluster{links: []int{link}, gaps: []float64{after[arc.Tail]}}
	}
	before := p.reversed.ShortestPaths(p.times, arc.Tail).Distance
	gapsAt := func(i int) (float64, float64) {
		return before[p.Links[c.links[i]].Head], after[p.Links[c.links[(i+1)%len(c.links)]].Tail]
	}
	at, least := 0, math.Inf(1)
	for i, gap := range c.gaps {
		if in, out := gapsAt(i); in+out-gap < least {
			at, least = i, in+out-gap
		}
	}
	in, out := gapsAt(at)
	return cluster{
		links: slices.Insert(slices.Clone(c.links), at+1, link),
		gaps:  slices.Replace(slices.Clone(c.gaps), at, at+1, in, out),
	}
}
