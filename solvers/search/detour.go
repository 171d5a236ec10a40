package search

import (
	"math"

	"example.com/arclab/internal/tol"
)

const (
	// A search for detours costs one credit. Each timing earns a little and each success more,
	// so the effort follows how much detours matter in the instance at hand.
	startingCredit  = 300
	creditPerTiming = 0.01
	creditPerRescue = 3
	mostDetours     = 1 << 15
)

// timer finds the worst case of routes, and leaves the cheapest paths where they take too long.
type timer struct {
	*network
	tally   *tally
	trip    itinerary
	detours map[uint64]*itinerary
	credit  float64
}

func newTimer(n *network) *timer {
	return &timer{network: n, tally: newTally(n.Model), detours: map[uint64]*itinerary{}, credit: startingCredit}
}

// time sets r's overtime and relief. It returns a faster itinerary if r is late and one is known.
func (t *timer) time(r *route) *itinerary {
	most := r.work + t.pace*r.cost
	r.overtime, r.detour = max(0, most-t.limit), nil
	if t.exact || r.size() == 0 || t.proportional && r.overtime == 0 {
		return nil
	}
	t.trace(r, &t.trip)
	t.tally.load(&t.trip)
	t.trip.cost, t.trip.minutes = r.cost, t.tally.worstCase()
	r.overtime, r.relief = max(0, t.trip.minutes-t.limit), most-t.trip.minutes
	t.credit += creditPerTiming
	var detour *itinerary
	if r.overtime > 0 {
		detour = t.findDetour(r)
	}
	t.tally.unload(&t.trip)
	return detour
}

func (t *timer) findDetour(r *route) *itinerary {
	key := uint64(r.depot) + 1
	for _, v := range r.stops() {
		key = (key ^ key>>29 + uint64(v.task) + 1) * hashFactor
	}
	detour, known := t.detours[key]
	if known || t.credit < 1 {
		return detour
	}
	t.credit--
	minutes := t.trip.minutes
	for t.improve() {
	}
	if t.trip.minutes <= t.limit {
		t.credit = min(t.credit+creditPerRescue, startingCredit)
	}
	if t.trip.minutes < minutes {
		detour = t.trip.clone()
	}
	if len(t.detours) > mostDetours {
		clear(t.detours)
	}
	t.detours[key] = detour
	return detour
}

// change replaces the leg at, or with turn set reverses the service at and replaces both its legs.
type change struct {
	at            int
	turn          bool
	legs          [2]*path
	cost, minutes float64
}

// improve makes the change that saves overtime most cheaply or, once the trip is in time,
// saves the most cost. It reports whether there was one.
func (t *timer) improve() bool {
	trip := &t.trip
	best, bestRank := change{}, math.Inf(1)
	consider := func(c change) {
		c.minutes = t.tally.worstCase()
		if rank := t.rank(c); rank < bestRank {
			best, bestRank = c, rank
		}
	}
	for at := range trip.legs {
		t.tryLeg(at, consider)
		if !t.Directed && at < len(trip.services) {
			t.tryTurn(at, consider)
		}
	}
	if math.IsInf(bestRank, 1) {
		return false
	}
	for i, leg := range best.legs {
		if leg != nil {
			t.tally.deadhead(trip.legs[best.at+i], -1)
			t.tally.deadhead(leg, 1)
			trip.legs[best.at+i] = leg
		}
	}
	if best.turn {
		trip.services[best.at] = trip.services[best.at].Reversed()
	}
	trip.cost, trip.minutes = best.cost, best.minutes
	return true
}

// rank is lower for a better change, and infinite for a useless one.
func (t *timer) rank(c change) float64 {
	saved := max(t.trip.minutes, t.limit) - max(c.minutes, t.limit)
	switch {
	case saved > tol.Zero:
		return (c.cost - t.trip.cost) / saved
	case c.minutes <= t.limit && c.cost < t.trip.cost && !tol.SameCost(c.cost, t.trip.cost):
		return c.cost - t.trip.cost
	default:
		return math.Inf(1)
	}
}

// ends returns the nodes at which the leg at starts and ends.
func (t *timer) ends(at int) (from, to int) {
	from, to = t.Depots[t.trip.depot].Node, t.Depots[t.trip.depot].Node
	if at > 0 {
		from = t.trip.services[at-1].Head
	}
	if at < len(t.trip.services) {
		to = t.trip.services[at].Tail
	}
	return from, to
}

func (t *timer) tryLeg(at int, consider func(change)) {
	old := t.trip.legs[at]
	t.tally.deadhead(old, -1)
	for _, leg := range t.roads.alternatives(t.ends(at)) {
		t.tally.deadhead(leg, 1)
		consider(change{at: at, legs: [2]*path{leg}, cost: t.trip.cost - old.cost + leg.cost})
		t.tally.deadhead(leg, -1)
	}
	t.tally.deadhead(old, 1)
}

// turnChoices is how many of the alternatives a turned service tries on each side.
const turnChoices = 3

func (t *timer) tryTurn(at int, consider func(change)) {
	from, start := t.ends(at)
	end, to := t.ends(at + 1)
	oldIn, oldOut := t.trip.legs[at], t.trip.legs[at+1]
	ins, outs := t.roads.alternatives(from, end), t.roads.alternatives(start, to)
	t.tally.deadhead(oldIn, -1)
	t.tally.deadhead(oldOut, -1)
	for _, in := range ins[:min(len(ins), turnChoices)] {
		t.tally.deadhead(in, 1)
		for _, out := range outs[:min(len(outs), turnChoices)] {
			t.tally.deadhead(out, 1)
			cost := t.trip.cost - oldIn.cost - oldOut.cost + in.cost + out.cost
			consider(change{at: at, turn: true, legs: [2]*path{in, out}, cost: cost})
			t.tally.deadhead(out, -1)
		}
		t.tally.deadhead(in, -1)
	}
	t.tally.deadhead(oldIn, 1)
	t.tally.deadhead(oldOut, 1)
}
