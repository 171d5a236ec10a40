package pricing

import (
	"context"
	"math"
	"math/bits"

	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// windowCount is the number of time windows into which a duration limit is cut.
const windowCount = 64

// Windows says when a move may start. By subproblem, direction and move, it has a bit for each time window
// (Sadykov, Uchoa and Pessoa 2021). Nil allows everything, and a subproblem without moves is left out of pricing.
type Windows [][directions][]uint64

func (w Windows) of(subproblem int, d direction, move route.Move) uint64 {
	if w == nil {
		return math.MaxUint64
	}
	return w[subproblem][d][move]
}

func (w Windows) eliminated(subproblem int) bool { return w != nil && w[subproblem][forward] == nil }

// Len returns the number of open windows of forward moves.
func (w Windows) Len() int {
	count := 0
	for _, subproblem := range w {
		for _, open := range subproblem[forward] {
			count += bits.OnesCount64(open)
		}
	}
	return count
}

// Eliminate is elimination by reduced cost. It closes the windows that lie on no route of reduced cost
// below gap. No improving solution uses them.
func (p *Pricer) Eliminate(ctx context.Context, request Request, gap float64) (Windows, error) {
	windows := make(Windows, len(p.scenarios)*len(request.ReducedCosts.Start))
	err := p.eachSubproblem(request, func() error {
		labels, err := p.labelWhole(ctx, p.options(request, gap))
		if labels == nil || err != nil {
			return err
		}
		for _, d := range p.problem.labelled() {
			windows[p.problem.index][d] = labels.openWindows(d, gap)
		}
		p.Work += tuning.WorkPerExtension * windowCount * len(windows[p.problem.index][forward])
		return nil
	})
	return windows, err
}

// openWindows returns, by move, the windows in which the completion bounds at its two ends leave it below gap.
func (b *bidirectional) openWindows(d direction, gap float64) []uint64 {
	heads, tails := b.labelsOf(d), b.labelsOf(d.opposite())
	// Both bounds hold the start at the depot. Neither holds the rewards that arise where the three parts meet: one
	// for each row, and a second for a lasting row in which all three serve.
	gap += b.start - b.subsets.maxReward(&b.subsets.rewarding) - b.subsets.maxReward(&b.subsets.lasting)
	open := make([]uint64, 2*len(b.model.Graph.Arcs))
	for node, extensions := range b.extensions[d] {
		for i := range extensions {
			ext := &extensions[i]
			for left := ext.windows; left != 0; left &= left - 1 {
				window := bits.TrailingZeros64(left)
				from, until := float64(window)/b.windowsPerMinute, float64(window+1)/b.windowsPerMinute
				before, after := heads.bound(int32(node), until), tails.bound(ext.to, b.Limit-ext.time-from+boundaryMargin*b.Limit)
				if from <= ext.latest && before.reducedCost+ext.reducedCost+after.reducedCost < gap {
					open[ext.move] |= 1 << window
				}
			}
		}
	}
	return open
}

// boundaryMargin, times the limit, keeps rounding from putting a time that lies on a slot's boundary into the slot before.
const boundaryMargin = 1e-9
