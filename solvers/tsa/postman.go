package tsa

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/model"
)

// postman solves the directed rural postman problem of §3.3.1, step 4, exactly. Where the thesis
// turns it into a vehicle routing problem with Miller-Tucker-Zemlin rows, this balances the served
// arcs with a least flow of deadheading and adds connectivity rows as needed. The optimum is the same.
type postman struct {
	*model.Model
	reversed    *graph.Graph
	times       []float64
	memoryLimit int64
	// engine is opened on first use, and emptied after each solve.
	engine *highs.Model
}

func newPostman(m *model.Model, memoryLimit int64) *postman {
	return &postman{Model: m, reversed: m.Graph.Reversed(), times: deadheadTimes(m), memoryLimit: memoryLimit}
}

func (p *postman) close() {
	if p.engine != nil {
		p.engine.Close()
	}
}

func (p *postman) service(links []int) float64 {
	minutes := 0.0
	for _, link := range links {
		minutes += p.Links[link].Least.Service
	}
	return minutes
}

// solve returns a shortest tour that serves links, if that takes less than limit.
// It reports false if there is none, or if ctx ends first.
func (p *postman) solve(ctx context.Context, links []int, limit float64) (cluster, bool, error) {
	spare := limit - p.service(links)
	if spare <= 0 {
		return cluster{}, false, nil
	}
	round := p.newRound(ctx, links, spare)
	if round == nil || round.leastDeadheading() >= spare {
		return cluster{}, false, nil
	}
	flow, err := p.leastFlow(ctx, round, spare)
	if flow == nil {
		return cluster{}, false, err
	}
	tour := round.tour(flow)
	return tour, p.workload(tour) < limit, nil
}

// newRound keeps the hops that take less than spare. It returns nil if ctx ends first.
func (p *postman) newRound(ctx context.Context, links []int, spare float64) *postRound {
	var nodes []int
	for _, link := range links {
		nodes = append(nodes, p.Links[link].Tail, p.Links[link].Head)
	}
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	round := &postRound{terminals: len(nodes)}
	for _, link := range links {
		tail, _ := slices.BinarySearch(nodes, p.Links[link].Tail)
		head, _ := slices.BinarySearch(nodes, p.Links[link].Head)
		round.served = append(round.served, graph.Arc{Tail: tail, Head: head, Link: link})
	}
	times := slices.Clone(p.times)
	setExits := func(node int, toll float64) {
		for _, link := range p.Graph.Out[node] {
			times[link] = p.times[link] + toll
		}
	}
	for _, node := range nodes {
		setExits(node, math.Inf(1))
	}
	for from, source := range nodes {
		if ctx.Err() != nil {
			return nil
		}
		setExits(source, 0)
		distance := p.Graph.ShortestPaths(times, source).Distance
		setExits(source, math.Inf(1))
		for to, node := range nodes {
			if to != from && distance[node] < spare {
				round.hops = append(round.hops, hop{from, to, distance[node]})
			}
		}
	}
	return round
}

// leastFlow returns how often the best tour takes each hop, or nil if that is spare minutes or more.
func (p *postman) leastFlow(ctx context.Context, round *postRound, spare float64) ([]float64, error) {
	none := make([]float64, len(round.hops))
	if !slices.ContainsFunc(round.surplus(), func(surplus float64) bool { return surplus != 0 }) && len(round.connectivityRows(none)) == 0 {
		return none, nil
	}
	if len(round.hops) == 0 {
		return nil, nil
	}
	if err := p.loadBalance(round); err != nil {
		return nil, err
	}
	for {
		lp, err := p.engine.SolveLP(ctx, highs.LP{})
		if err != nil || lp.Status != highs.Optimal || lp.Objective >= spare {
			return nil, engineFault(lp.Status, err)
		}
		flow := p.engine.Values()
		rows := round.connectivityRows(flow)
		if len(rows) == 0 && slices.ContainsFunc(flow, func(times float64) bool { return !tol.Whole(times) }) {
			p.engine.SetInteger(upTo(len(round.hops))...)
			mip, err := p.engine.SolveMIP(ctx, highs.MIP{})
			if err != nil || mip.Status != highs.Optimal || mip.Objective >= spare {
				return nil, engineFault(mip.Status, err)
			}
			flow = p.engine.Values()
			rows = round.connectivityRows(flow)
		}
		if len(rows) == 0 {
			return flow, nil
		}
		p.engine.AddRows(rows...)
	}
}

func engineFault(status highs.Status, err error) error {
	if err == nil && (status == highs.Failed || status == highs.Unbounded) {
		return fmt.Errorf("HiGHS ended a rural postman problem as %s", status)
	}
	return err
}

// loadBalance leaves the engine with a column for each hop and a flow row for each terminal.
func (p *postman) loadBalance(round *postRound) (err error) {
	if p.engine == nil {
		if p.engine, err = highs.Open(p.memoryLimit); err != nil {
			return err
		}
	}
	p.engine.DeleteRows(upTo(p.engine.Rows())...)
	p.engine.DeleteColumns(upTo(p.engine.Columns())...)
	var rows []highs.Row
	for _, surplus := range round.surplus() {
		rows = append(rows, highs.Row{Lower: surplus, Upper: surplus})
	}
	var columns []highs.Column
	for _, h := range round.hops {
		entries := []highs.Entry{{Index: h.from, Value: 1}, {Index: h.to, Value: -1}}
		columns = append(columns, highs.Column{Cost: h.minutes, Upper: float64(len(round.served)), Entries: entries})
	}
	p.engine.AddRows(rows...)
	p.engine.AddColumns(columns...)
	return p.engine.Err()
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
