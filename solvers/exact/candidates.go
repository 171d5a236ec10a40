package exact

import (
	"math"
	"slices"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// candidateKind says what a branching candidate counts.
type candidateKind int

const (
	onVehicles   candidateKind = iota // the vehicles of a depot, or of all
	onOutOfReach                      // the tasks that a depot serves out of its reach
	onAssignment                      // whether a depot serves a task
	onDegree                          // the deadheading on the links at a node
	onLink                            // the deadheading on a link
	onRegion                          // the routes that serve in a region
	onPair                            // whether two tasks share a route (Ryan and Foster 1981)
	candidateKinds
)

// candidateKey identifies a candidate across nodes. first and second are its depot, tasks, node or link.
type candidateKey struct {
	kind          candidateKind
	first, second int
}

// candidate is a possible branching: in every solution the expression is at most down or at least up.
// value is what it has in the LP's solution.
type candidate struct {
	key             candidateKey
	expression      master.Expression
	value, down, up float64
	// weight ranks candidates of one kind that have no history, together with their fractionality.
	weight float64
	// rawScore is its score in the restricted master alone, or 0 if it has none. score is what it is ranked by.
	rawScore, score float64
}

// integerCandidate returns the candidate for an expression that can be any whole number.
func integerCandidate(key candidateKey, e master.Expression, value float64) candidate {
	return candidate{key: key, expression: e, value: value, down: math.Floor(value), up: math.Floor(value) + 1, weight: 1}
}

// fraction is the place of value between down, at 0, and up, at 1.
func (c candidate) fraction() float64 { return (c.value - c.down) / (c.up - c.down) }

func (c candidate) fractionality() float64 { return min(c.fraction(), 1-c.fraction()) }

// rows returns the rows of the up and the down child.
func (c candidate) rows() [2]*master.Row {
	return [2]*master.Row{master.AtLeast(c.expression, c.up), master.AtMost(c.expression, c.down)}
}

// urgentCandidates returns the depots' counts if one is clearly fractional, and else nil. As a rule branching on them gains more
// than cuts or enumeration do, and in less time. Where it has stalled, as when vehicles are free, those come first.
func urgentCandidates(lp *nodeLP) []candidate {
	if lp.pooled() || lp.node.stalls >= tuning.MaxStalls {
		return nil
	}
	counts := depotCounts(lp)
	if !slices.ContainsFunc(counts, func(c candidate) bool { return c.fractionality() > tuning.ClearFractionality }) {
		return nil
	}
	return counts
}

// allCandidates lists the candidates at the LP's solution, fractional or not. Pairs and assignments
// alone would make the branching complete. The others are there to raise the bound faster.
func allCandidates(lp *nodeLP) []candidate {
	all := slices.Concat(depotCounts(lp), assignments(lp), regionCandidates(lp))
	if lp.goal.countsCost() {
		all = append(all, vehiclesCandidate(lp, master.AnyDepot))
	}
	// A branching on deadheading filters a pool by the routes' walks, so these must be final.
	if lp.goal.countsCost() && (!lp.pooled() || lp.node.finalWalks) {
		all = append(all, deadheadCandidates(lp)...)
	}
	for a, row := range master.PairValues(lp.master.Support(), len(lp.model.Required)) {
		for b, together := range row[:a] {
			if together > 0 && together < 1 {
				all = append(all, pairCandidate(lp, a, b))
			}
		}
	}
	return all
}

func vehiclesCandidate(lp *nodeLP, depot int) candidate {
	vehicles := master.Vehicles{Depot: depot}
	return integerCandidate(candidateKey{kind: onVehicles, first: depot}, vehicles, lp.master.Activity(vehicles))
}

// sameRoute is 1 if tasks a and b share a route, and 0 if not.
func sameRoute(m *model.Model, a, b int) master.Expression {
	return master.SubsetRow{Subset: route.Subset{Tasks: route.NewSet(len(m.Required), a, b)}}
}

func pairCandidate(lp *nodeLP, a, b int) candidate {
	pair := sameRoute(lp.model, a, b)
	return candidate{key: candidateKey{onPair, a, b}, expression: pair, value: lp.master.Activity(pair), up: 1, weight: 1}
}

// rivalDepots lists the node's open depots, unless there is only one.
func rivalDepots(lp *nodeLP) []int {
	if depots := lp.node.openDepots(); len(depots) > 1 {
		return depots
	}
	return nil
}

// depotCounts lists each depot's vehicles and tasks out of reach.
func depotCounts(lp *nodeLP) []candidate {
	m := lp.model
	var all []candidate
	for _, depot := range rivalDepots(lp) {
		outside := master.Served{Depot: depot, Tasks: route.NewSet(len(m.Required))}
		for task, link := range m.Required {
			if m.Depots[depot].Outside[link] {
				outside.Tasks.Add(task)
			}
		}
		all = append(all, vehiclesCandidate(lp, depot),
			integerCandidate(candidateKey{kind: onOutOfReach, first: depot}, outside, lp.master.Activity(outside)))
	}
	return all
}

// assignments lists whether each depot serves each task.
func assignments(lp *nodeLP) []candidate {
	tasks := len(lp.model.Required)
	var all []candidate
	for _, depot := range rivalDepots(lp) {
		for task := range tasks {
			served := master.Served{Depot: depot, Tasks: route.NewSet(tasks, task)}
			all = append(all, integerCandidate(candidateKey{onAssignment, depot, task}, served, lp.master.Activity(served)))
		}
	}
	return all
}

// deadheadCandidates lists the deadheading on each link and at each node, weighted by its cost.
// Closed walks give a node an even degree. So the deadheading there has the parity of the node's
// required links, and its possible values are 2 apart.
func deadheadCandidates(lp *nodeLP) []candidate {
	m, passes := lp.model, lp.master.Deadheading()
	var all []candidate
	for link, value := range passes {
		c := integerCandidate(candidateKey{kind: onLink, first: link}, master.Deadheads{Links: route.NewSet(len(m.Links), link)}, value)
		c.weight = m.Links[link].Cost
		all = append(all, c)
	}
	for node := range m.Graph.Nodes() {
		links := route.NewSet(len(m.Links))
		var value, parity, cost float64
		for i, link := range m.Links {
			if (link.Tail == node) == (link.Head == node) {
				continue
			}
			links.Add(i)
			value, cost = value+passes[i], cost+link.Cost
			if link.Required {
				parity = 1 - parity
			}
		}
		if down := parity + 2*math.Floor((value-parity)/2); down >= 0 {
			all = append(all, candidate{
				key: candidateKey{kind: onDegree, first: node}, expression: master.Deadheads{Links: links},
				value: value, down: down, up: down + 2, weight: cost / float64(max(1, links.Len())),
			})
		}
	}
	return all
}
