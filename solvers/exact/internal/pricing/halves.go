package pricing

import (
	"cmp"
	"context"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// halves holds the settled labels of an enumeration until they are joined. A route is cut after the move that passes the
// half-way point, or at its end if it has no such move. Its head lies before the cut, and its tail after it.
type halves struct {
	// heads and tails are by node. count is the number of labels settled, which includes any that are neither.
	heads, tails [][]half
	count        int
	// services has an entry for each group of labels. sets holds their tasks, one after another, in so many words each.
	services []service
	sets     []uint64
	words    int
	// index holds the tails of the node being joined.
	index tailIndex
}

// half is a head or a tail.
type half struct {
	reducedCost, time, waste float64
	cost                     walkCost
	passes                   passes
	// last is its place in the trail, and service that of its tasks in services.
	last, service int32
}

// service describes a set of tasks by its hash, and by its states in the subset rows.
type service struct {
	key    uint64
	states cutStates
}

// joinedRoute is a head and a tail, by their places in the trail.
type joinedRoute struct {
	cost       walkCost
	head, tail int32
	scenario   *scenario
}

func (h *halves) reset(nodes, words int) {
	if h.heads == nil {
		h.heads, h.tails = make([][]half, nodes), make([][]half, nodes)
	}
	for node := range nodes {
		h.heads[node], h.tails[node] = h.heads[node][:0], h.tails[node][:0]
	}
	h.services, h.sets, h.words, h.count = h.services[:0], h.sets[:0], words, 0
}

// addService gives the tasks of the halves that are kept from now on.
func (h *halves) addService(key uint64, states cutStates, tasks route.Set) {
	h.services, h.sets = push(h.services, service{key, states}), append(h.sets, tasks...)
}

func (h *halves) tasksOf(part *half) route.Set {
	return h.sets[int(part.service)*h.words : int(part.service+1)*h.words]
}

// halfWay has a margin, so that rounding cannot put both parts of a route beyond it.
func (e *enumeration) halfWay() float64 { return e.Limit/2 + tol.Rounding }

// keep stores the last label of the trail as a head, as a tail, or as both.
func (e *enumeration) keep(l *elementaryLabel) {
	h, beyond := &e.halves, l.time > e.halfWay()
	part := half{l.reducedCost, l.time, l.waste, l.cost, l.passes, int32(len(e.trail) - 1), int32(len(h.services) - 1)}
	if e.direction == forward && (beyond || l.node == e.depotNode()) {
		h.heads[l.node] = push(h.heads[l.node], part)
	}
	if !beyond && (e.direction == backward || e.symmetric) {
		h.tails[l.node] = push(h.tails[l.node], part)
	}
	h.count++
}

// joinHalves records the routes within the gap that a head and a tail make. It takes a node's heads in falling order of
// time, so that each admits a few more tails than the last.
func (e *enumeration) joinHalves(ctx context.Context) error {
	index := &e.halves.index
	for node, heads := range e.halves.heads {
		if len(heads) == 0 {
			continue
		}
		index.build(&e.halves, node, len(e.model.Required))
		slices.SortFunc(heads, func(a, b half) int { return cmp.Or(cmp.Compare(b.time, a.time), int(a.last-b.last)) })
		e.work += tuning.WorkPerElementaryLabel * (len(heads) + len(index.tails))
		for i := range heads {
			if i%tuning.LabelsPerPoll == 0 {
				if err := e.meanwhile.poll(ctx, e.work); err != nil {
					return err
				}
			}
			switch {
			case e.routes > e.maxRoutes:
				return ErrTooManyRoutes
			case e.overran():
				return ErrTooLarge
			}
			e.joinHead(&heads[i])
		}
	}
	return nil
}

func (e *enumeration) joinHead(head *half) {
	h := &e.halves
	room := e.gap - e.start - head.reducedCost - e.subsets.maxReward(&h.services[head.service].states)
	h.index.admit(e.Limit - head.time + tol.Rounding)
	for tail := range h.index.partners(h.tasksOf(head), room, e.symmetric, &e.work) {
		if e.fits(head, tail) {
			e.record(head, tail)
		}
	}
}

// fits reports whether two halves without a common task make a route that keeps the scenario's limits, within the gap.
func (e *enumeration) fits(head, tail *half) bool {
	slack := min(e.Limit-head.time-tail.time, e.Spare-head.waste-tail.waste) + tol.Rounding
	if slack < 0 || e.repeats.between(head.passes, tail.passes) > slack {
		return false
	}
	services := e.halves.services
	return e.start+head.reducedCost+tail.reducedCost+e.subsets.pairCost(&services[head.service].states, &services[tail.service].states) < e.gap
}

// record keeps a route if it serves something, and is the cheapest for its depot and tasks.
func (e *enumeration) record(head, tail *half) {
	h, best := &e.halves, &e.best[e.depot]
	own, other := h.tasksOf(head), h.tasksOf(tail)
	for word := range e.served {
		e.served[word] = own[word] | other[word]
	}
	if e.served.Len() == 0 {
		return
	}
	e.work += tuning.WorkPerJoinedRoute
	joined := joinedRoute{walkCost{head.cost.cost + tail.cost.cost, head.cost.tieBreak + tail.cost.tieBreak}, head.last, tail.last, e.scenario}
	switch index := e.found[e.depot].find(h.services[head.service].key+h.services[tail.service].key, e.served); {
	case index == len(*best):
		*best = append(*best, joined)
		e.routes++
	case joined.cost.compare((*best)[index].cost) < 0:
		(*best)[index] = joined
	}
}

// moves returns the moves of a route. They are copied to a slice of their own size, since a pool holds many.
func (e *enumeration) moves(r joinedRoute) []route.Move {
	moves := e.appendMoves(make([]route.Move, 0, 2*tuning.UsualMoves), r.head)
	slices.Reverse(moves)
	cut := len(moves)
	moves = e.appendMoves(moves, r.tail)
	e.turnHomewards(moves[cut:])
	return slices.Clone(moves)
}

// appendMoves appends the moves that lead to a place in the trail, the last first.
func (e *enumeration) appendMoves(moves []route.Move, last int32) []route.Move {
	for at := e.trail[last]; at.parent >= 0; at = e.trail[at.parent] {
		moves = append(moves, at.move)
	}
	return moves
}
