package pricing

import (
	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// direction says from which end of a route labels start. Backward ones move against the arcs.
type direction int

const (
	forward direction = iota
	backward
	directions
)

func (d direction) opposite() direction { return 1 - d }

// orient returns an arc as labels of this direction move along it.
func (d direction) orient(arc graph.Arc) graph.Arc {
	if d == backward {
		return arc.Reversed()
	}
	return arc
}

// noTask is the task of a move that serves nothing.
const noTask = -1

// extension takes a label along one link, serving it or not.
type extension struct {
	reducedCost, time float64
	// latest is the last time at which it can start, and still leave the time to reach the depot.
	latest float64
	// waste is what it takes of the scenario's spare minutes, and mostWaste is to that what latest is to time. Only
	// enumeration counts it. In labelling it would weaken dominance by as much as it prunes.
	waste, mostWaste float64
	// windows has a bit for each time window in which it may start: see [Windows].
	windows uint64
	// An ng-memory that has the bit barred may not take it. It clears the bits cleared, crosses the link, and gains the bit gained.
	barred, cleared, gained uint64
	crossing                *crossing
	passes                  passes
	move                    route.Move
	to, task                int32
}

// subproblem is the pricing problem of one depot in one scenario.
type subproblem struct {
	model *model.Model
	// symmetric says that every link is two-way. A route is then as good in reverse, so the forward labels serve as backward ones too.
	symmetric bool
	ng        *NGSets
	subsets   subsetRows
	*scenario
	// index numbers the pairs of a scenario and a depot.
	index, depot int
	// start is the reduced cost of leaving the depot.
	start float64
	// slotsPerMinute turns a time into its slot. A label at the limit still has a slot after its own.
	slotsPerMinute, windowsPerMinute float64
	// extensions is by direction and node.
	extensions [directions][][]extension
}

// labelled lists the directions that have labels of their own.
func (p *subproblem) labelled() []direction {
	if p.symmetric {
		return []direction{forward}
	}
	return []direction{forward, backward}
}

// build lists the extensions that the request allows and that fit in some route within the limit.
func (p *subproblem) build(request Request) {
	p.start, p.ng = request.ReducedCosts.Start[p.depot], request.NGSets
	p.slotsPerMinute, p.windowsPerMinute = (tuning.TimeSlots-2)/max(p.Limit, tol.Time), (windowCount-1)/max(p.Limit, tol.Time)
	for _, d := range p.labelled() {
		if p.extensions[d] == nil {
			p.extensions[d] = make([][]extension, p.model.Graph.Nodes())
		}
		for node := range p.extensions[d] {
			p.extensions[d][node] = p.extensions[d][node][:0]
		}
		for index := range p.model.Graph.Arcs {
			p.addExtensions(d, index, request)
		}
	}
}

func (p *subproblem) addExtensions(d direction, index int, request Request) {
	m, costs := p.model, request.ReducedCosts
	arc, crossing := d.orient(m.Graph.Arcs[index]), &p.ng.along(d)[index]
	site := &p.sites[p.depot]
	reach, home, wasteHome := site.out, site.back, site.wasteBack
	if d == backward {
		reach, home, wasteHome = home, reach, site.wasteOut
	}
	add := func(ext extension) {
		ext.latest, ext.windows = p.Limit-ext.time-home[arc.Head]+tol.Rounding, request.Windows.of(p.index, d, ext.move)
		if reach[arc.Tail] <= ext.latest && ext.windows != 0 && site.moves.Has(int(ext.move)) {
			ext.mostWaste = p.Spare - ext.waste - wasteHome[arc.Head] + tol.Rounding
			ext.to, ext.crossing, ext.passes = int32(arc.Head), crossing, p.repeats.of(arc.Link, ext.move.Serves())
			p.extensions[d][arc.Tail] = append(p.extensions[d][arc.Tail], ext)
		}
	}
	lift := costs.Lift(m.Graph.Arcs[index].Tail, m.Graph.Arcs[index].Head)
	if arc.Tail != arc.Head { // only rounding can make the reduced cost negative
		add(extension{
			reducedCost: max(0, costs.Deadhead[arc.Link]+lift), time: p.Deadhead[arc.Link], waste: p.Waste.Deadhead[arc.Link],
			move: route.Deadhead(index), task: noTask,
		})
	}
	if !m.Links[arc.Link].Required {
		return
	}
	if task := route.TaskOf(m, arc.Link); request.Covered == nil || !request.Covered.Has(task) {
		add(extension{
			reducedCost: costs.Serve[p.depot][task] + lift, time: p.Serve[arc.Link], waste: p.Waste.Serve[arc.Link],
			move: route.Serve(index), task: int32(task), barred: crossing.before, cleared: servesNothing, gained: crossing.after,
		})
	}
}

func (p *subproblem) depotNode() int32 { return int32(p.model.Depots[p.depot].Node) }

func (p *subproblem) slot(time float64) int { return int(time * p.slotsPerMinute) }

// turnHomewards turns round the moves of a route's second half, where a forward label of a symmetric network stands for it.
// There arcs i and i + links are each other's reverse.
func (p *subproblem) turnHomewards(moves []route.Move) {
	if !p.symmetric {
		return
	}
	for i, move := range moves {
		arc := (move.Arc() + len(p.model.Links)) % len(p.model.Graph.Arcs)
		if moves[i] = route.Deadhead(arc); move.Serves() {
			moves[i] = route.Serve(arc)
		}
	}
}
