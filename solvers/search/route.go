package search

import (
	"math"
	"slices"
)

// visit is a task in a route, or the depot at either end of it.
type visit struct {
	task       int32
	tail, head int32
	// done is the least cost from the depot until the task is served: forwards, ending at its
	// head, and backwards. rest is the least cost from its start, either way, back to the depot.
	// Arcs use the first entries alone.
	done, rest [2]float64
}

// route is one vehicle's tasks in order. Their directions are implicit, and always the cheapest.
type route struct {
	visits []visit
	depot  int
	// cost is that of deadheading on cheapest paths.
	cost          float64
	work, penalty float64
	// relief is how far the clock's estimate lay above the worst case when that was last computed.
	relief float64
	// overtime is exact once the route is timed. detour, if set, replaces the cheapest paths.
	overtime float64
	detour   *itinerary
}

func (r *route) size() int { return len(r.visits) - 2 }

// stops returns the visits without the depot.
func (r *route) stops() []visit { return r.visits[1 : len(r.visits)-1] }

// reset makes r an empty route from a depot.
func (n *network) reset(r *route, depot int) {
	stop := n.depotStops[depot]
	end := visit{task: -1, tail: stop, head: stop}
	*r = route{visits: append(r.visits[:0], end, end), depot: depot}
}

func (n *network) newVisit(t int32) visit {
	return visit{task: t, tail: n.tasks[t].ends[0], head: n.tasks[t].ends[1]}
}

// relabel restores done from the visit first on, and rest from the visit last back.
func (n *network) relabel(r *route, first, last int) {
	visits := r.visits
	if n.Directed {
		for i := first; i < len(visits); i++ {
			visits[i].done[0] = visits[i-1].done[0] + n.from[visits[i-1].head][visits[i].tail]
		}
		for i := last; i >= 0; i-- {
			visits[i].rest[0] = visits[i+1].rest[0] + n.from[visits[i].head][visits[i+1].tail]
		}
		r.cost = visits[0].rest[0]
		return
	}
	for i := first; i < len(visits); i++ {
		before, v := &visits[i-1], &visits[i]
		head, tail := n.from[before.head], n.from[before.tail]
		v.done[0] = min(before.done[0]+head[v.tail], before.done[1]+tail[v.tail])
		v.done[1] = min(before.done[0]+head[v.head], before.done[1]+tail[v.head])
	}
	for i := last; i >= 0; i-- {
		v, after := &visits[i], &visits[i+1]
		head, tail := n.from[v.head], n.from[v.tail]
		v.rest[0] = min(after.rest[0]+head[after.tail], after.rest[1]+head[after.head])
		v.rest[1] = min(after.rest[0]+tail[after.tail], after.rest[1]+tail[after.head])
	}
	r.cost = visits[0].rest[0]
}

// cheapestGap returns the least cost of r with t inserted, and the index that t then has.
// It overlooks the gap before the index blind.
func (n *network) cheapestGap(r *route, t *task, blind int) (cost float64, at int) {
	cost = math.Inf(1)
	toTail, fromHead := n.into[t.ends[0]], n.from[t.ends[1]]
	visits := r.visits
	if n.Directed {
		for i := 1; i < len(visits); i++ {
			before, after := &visits[i-1], &visits[i]
			if c := before.done[0] + toTail[before.head] + fromHead[after.tail] + after.rest[0]; c < cost && i != blind {
				cost, at = c, i
			}
		}
		return cost, at
	}
	reachTail, reachHead := toTail[visits[0].head], fromHead[visits[0].head]
	for i := 1; i < len(visits); i++ {
		v := &visits[i]
		tailTail, tailHead, headTail, headHead := toTail[v.tail], toTail[v.head], fromHead[v.tail], fromHead[v.head]
		forwards := reachTail + min(headTail+v.rest[0], headHead+v.rest[1])
		backwards := reachHead + min(tailTail+v.rest[0], tailHead+v.rest[1])
		if c := min(forwards, backwards); c < cost && i != blind {
			cost, at = c, i
		}
		reachTail = min(v.done[0]+tailHead, v.done[1]+tailTail)
		reachHead = min(v.done[0]+headHead, v.done[1]+headTail)
	}
	return cost, at
}

// estimate returns the minutes that r is expected to take.
func (n *network) estimate(r *route) float64 { return r.work + n.pace*r.cost - r.relief }

// copyFrom makes r a copy of other, in r's own memory.
func (r *route) copyFrom(other *route) {
	visits := append(r.visits[:0], other.visits...)
	*r = *other
	r.visits = visits
}

func (r *route) find(t int32) int {
	return slices.IndexFunc(r.visits, func(v visit) bool { return v.task == t })
}
