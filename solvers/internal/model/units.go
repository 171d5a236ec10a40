package model

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/arclab/problem"
	"example.com/arclab/solvers"
)

// An LP engine's tolerances are absolute, and so are many of the solvers'. They suit numbers of ordinary size. So a
// model multiplies costs and times that are not by a power of two, which rounds nothing.

const (
	// A median link cost, or a solution's cost, between its least and its most is of ordinary size: the gap of a
	// proof is then far above the engine's tolerance, and rounding errors are below it. Any other is scaled to the usual.
	leastLinkCost, usualLinkCost, mostLinkCost = 0x1p-4, 0x1p5, 0x1p16
	leastCost, usualCost, mostCost             = 0x1p4, 0x1p10, 0x1p24

	// A proof's model lowers every cost to at most capFactor × the incumbent's, which no better solution can pay.
	// It is built anew when the incumbent has fallen to 1/widestRange of the largest cost that is left.
	capFactor, widestRange = 0x1p6, 0x1p14
	// firstCapFactor × the median link cost is the cap while there is no incumbent.
	firstCapFactor = 0x1p16
)

// units leads from the instance's numbers to the model's. The zero value changes nothing.
type units struct {
	// Costs are multiplied by 2^costShift. For times see [tol.TimeShift].
	costShift int
	// costCap, if positive, is the value to which larger costs were lowered.
	costCap float64
}

// InstanceCost returns a solution's cost, or a bound, in the instance's units and with its offset.
func (m *Model) InstanceCost(cost float64) float64 {
	return m.Instance.Params.Offset + m.InstanceAmount(cost)
}

// InstanceAmount returns a part of a cost in the instance's units.
func (m *Model) InstanceAmount(cost float64) float64 { return math.Ldexp(cost, -m.costShift) }

// costOf returns the cost of evaluated routes in the model's units. It is the true one, without the cap.
func (m *Model) costOf(result problem.Evaluation) float64 {
	return math.Ldexp(result.DepotCost+result.VehicleCost+result.DeadheadCost+result.PenaltyCost, m.costShift)
}

// shiftFor returns the power of two that takes value near usual, and 0 if it is zero or lies in [least, most).
func shiftFor(value, least, usual, most float64) int {
	if value == 0 || value >= least && value < most {
		return 0
	}
	return math.Ilogb(usual) - math.Ilogb(value)
}

func (m *Model) scaleCosts(shift int) {
	m.costShift = shift
	for cost := range m.costs {
		scale(shift, cost)
	}
	scale(shift, &m.Params.DeadheadCost, &m.Params.DepotCost, &m.Params.VehicleCost, &m.Params.PenaltyCost)
}

func scale(shift int, values ...*float64) {
	for _, value := range values {
		*value = math.Ldexp(*value, shift)
	}
}

// costs yields each positive coefficient of the objective.
func (m *Model) costs(yield func(*float64) bool) {
	visit := func(cost *float64) bool { return *cost == 0 || yield(cost) }
	if !visit(&m.DepotCost) || !visit(&m.VehicleCost) {
		return
	}
	for link := range m.Links {
		if !visit(&m.Links[link].Cost) {
			return
		}
		for _, depot := range m.Depots {
			if !visit(&depot.Penalty[link]) {
				return
			}
		}
	}
}

// costRange returns the least and the largest positive cost, or zeros if there is none.
func (m *Model) costRange() (least, largest float64) {
	least = math.Inf(1)
	for cost := range m.costs {
		least, largest = min(least, *cost), max(largest, *cost)
	}
	return min(least, largest), largest
}

// medianCost returns the median of the links' positive costs, which a few prohibitive ones do not move.
// If no link costs anything it returns the largest other cost.
func (m *Model) medianCost() float64 {
	costs := slices.DeleteFunc(m.Weights(func(link Link) float64 { return link.Cost }), func(cost float64) bool { return cost == 0 })
	if len(costs) == 0 {
		_, largest := m.costRange()
		return largest
	}
	slices.Sort(costs)
	return costs[(len(costs)-1)/2]
}

// capCosts lowers the costs above limit to it. That is a relaxation, so bounds stay valid.
func (m *Model) capCosts(limit float64) {
	for cost := range m.costs {
		if *cost > limit {
			*cost, m.costCap = limit, limit
		}
	}
}

// WithTiesBrokenByTime returns a copy in which a link that is free to deadhead costs a little for each minute. Of several
// free paths the cheapest is then the quickest. That adds about tieShare of the least other cost to a solution, at most.
func (m *Model) WithTiesBrokenByTime() *Model {
	const tieShare, leastShare = 0x1p-20, 0x1p-60 // the second keeps the new costs from underflowing
	least, largest := m.costRange()
	longestSolution := m.Params.Duration * float64(max(1, len(m.Required)))
	perMinute := tieShare * cmp.Or(max(least, leastShare*largest), 1) / longestSolution
	copied := *m
	copied.Links = slices.Clone(m.Links)
	for i := range copied.Links {
		link := &copied.Links[i]
		link.Cost = cmp.Or(link.Cost, perMinute*link.Longest(m.Params.Phi()).Deadhead)
	}
	return &copied
}

// magnitude is the size of the costs that a proof of c must tell apart: its own, or the least that is not zero.
func (m *Model) magnitude(c *Candidate) float64 {
	least, _ := m.costRange()
	return max(c.Cost, least)
}

// suits reports whether c can be proven optimal in the model's units.
func (m *Model) suits(c *Candidate) bool {
	_, largest := m.costRange()
	size := m.magnitude(c)
	belowCap := m.costCap == 0 || 2*size < m.costCap
	return size == 0 || size >= leastCost && size < mostCost && largest <= widestRange*size && belowCap
}

// scaledTo returns a model of in whose units suit the given solution, and that solution in them.
func scaledTo(in *problem.Instance, walks []Walk) (*Model, *Candidate) {
	m := withUnscaledCosts(in)
	m.scaleCosts(shiftFor(m.magnitude(m.Verify(walks)), leastCost, usualCost, mostCost))
	c := m.Verify(walks)
	m.capCosts(capFactor * m.magnitude(c))
	return m, c
}

// Attempt is a try at a proof on one model. start is the incumbent so far, or nil. The attempt must pass
// each new incumbent to improved, which may end ctx.
type Attempt func(ctx context.Context, m *Model, start *Candidate, improved func(*Candidate)) (*problem.Solution, error)

// Prove runs an exact method in units that suit the optimum. Which those are shows only as solutions are found, since
// a prohibitive cost may or may not have to be paid. So when an incumbent does not suit the model, the attempt is
// ended, its bounds are dropped, and another starts from that incumbent. With ordinary costs there is only one.
func Prove(ctx context.Context, in *problem.Instance, config solvers.Config, attempt Attempt) (*problem.Solution, error) {
	m := New(in)
	m.capCosts(firstCapFactor * m.medianCost())
	var incumbent *Candidate
	for {
		attemptCtx, end := context.WithCancel(ctx)
		unsuited := false
		solution, err := attempt(attemptCtx, m, incumbent, func(c *Candidate) {
			incumbent = c
			if !m.suits(c) {
				unsuited = true
				end()
			}
		})
		end()
		if err != nil || !unsuited {
			return solution, err
		}
		config.WithdrawBounds()
		m, incumbent = scaledTo(in, incumbent.Walks)
	}
}
