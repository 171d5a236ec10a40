package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/internal/model"
)

// neighbourCount is how many nearby tasks each task knows.
const neighbourCount = 64

// task is a required link.
type task struct {
	link int
	// ends are the stops at its tail and head.
	ends [2]int32
	// work is the most minutes that serving it can take.
	work float64
	// saving is the most that serving it can take off a route's cost: its own deadheading.
	saving float64
	// remoteness is the cost of a round trip from the nearest depot.
	remoteness float64
	// near lists the nearest tasks, nearest first, starting with this one.
	near []int32
	// homes has an entry per depot.
	homes []home
}

// home says what it means to serve a task from one depot.
type home struct {
	// penalty is infinite where no round trip joins the two.
	penalty float64
	outside int
}

// network is a model reduced to its stops: the depots and the ends of the required links.
type network struct {
	*model.Model
	clock
	tasks []task
	// nodes maps stops to nodes, and depotStops depots to stops.
	nodes      []int
	depotStops []int32
	// from[a][b] and into[b][a] are both the least cost of deadheading from stop a to stop b.
	from, into [][]float64
	roads      *roads
	// costUnit and workUnit are the cost and the work of a typical task.
	costUnit, workUnit float64
	// dearestTrip is the most that serving one task alone can cost, its penalty included.
	dearestTrip float64
	// fewest and fleetLimit are the sizes of fleet that the parameters allow.
	fewest, fleetLimit int
}

// newNetwork takes linear time. Routing needs [network.measure] as well.
func newNetwork(m *model.Model) *network {
	n := &network{Model: m, clock: newClock(m)}
	n.roads = newRoads(m, n.proportional)
	n.fewest, n.fleetLimit = m.FleetRange()
	n.placeStops()
	for _, t := range n.tasks {
		n.costUnit += t.saving / float64(len(n.tasks))
		n.workUnit += t.work / float64(len(n.tasks))
	}
	n.costUnit = cmp.Or(n.costUnit, slices.Max(n.roads.metrics[0]), 1)
	n.workUnit = cmp.Or(n.workUnit, m.Params.Duration/10)
	return n
}

// measure fills the tables of distances and neighbours, and reports false if ctx ends first.
func (n *network) measure(ctx context.Context) bool {
	if !n.measureStops(ctx) {
		return false
	}
	for t := range n.tasks {
		if ctx.Err() != nil {
			return false
		}
		n.findHomes(&n.tasks[t])
		n.findNeighbours(t)
	}
	return true
}

// totalCostUnits is the scale of a whole solution's routing cost.
func (n *network) totalCostUnits() float64 { return n.costUnit * float64(len(n.tasks)) }

// outside returns i_as.
func (n *network) outside(depot, link int) int {
	if n.Depots[depot].Outside[link] {
		return 1
	}
	return 0
}

func (n *network) placeStops() {
	stops := map[int]int32{}
	stop := func(node int) int32 {
		if _, known := stops[node]; !known {
			stops[node] = int32(len(n.nodes))
			n.nodes = append(n.nodes, node)
		}
		return stops[node]
	}
	for _, depot := range n.Depots {
		n.depotStops = append(n.depotStops, stop(depot.Node))
	}
	for _, index := range n.Required {
		link := n.Links[index]
		n.tasks = append(n.tasks, task{
			link: index, ends: [2]int32{stop(link.Tail), stop(link.Head)}, work: mostService(n.Model, link), saving: link.Cost,
		})
	}
}

func (n *network) measureStops(ctx context.Context) bool {
	for _, source := range n.nodes {
		if ctx.Err() != nil {
			return false
		}
		distance := n.roads.tree(0, source).Distance
		row := make([]float64, len(n.nodes))
		for stop, node := range n.nodes {
			row[stop] = distance[node]
		}
		n.from = append(n.from, row)
	}
	n.into = n.from
	if n.Directed {
		n.into = make([][]float64, len(n.nodes))
		for b := range n.into {
			n.into[b] = make([]float64, len(n.nodes))
			for a, row := range n.from {
				n.into[b][a] = row[b]
			}
		}
	}
	return true
}

// roundTrip returns the deadheading cost of serving t alone.
func (n *network) roundTrip(t *task, depot int) float64 {
	stop := n.depotStops[depot]
	return n.from[stop][t.ends[0]] + n.into[stop][t.ends[1]]
}

func (n *network) findHomes(t *task) {
	t.homes, t.remoteness = make([]home, len(n.Depots)), math.Inf(1)
	for d, depot := range n.Depots {
		trip := n.roundTrip(t, d)
		t.remoteness = min(t.remoteness, trip)
		t.homes[d] = home{penalty: depot.Penalty[t.link], outside: n.outside(d, t.link)}
		if math.IsInf(trip, 1) {
			t.homes[d].penalty = trip
		} else {
			n.dearestTrip = max(n.dearestTrip, trip+depot.Penalty[t.link])
		}
	}
}

func (n *network) findNeighbours(t int) {
	var farthestFirst graph.Heap[int32]
	tail, head := n.tasks[t].ends[0], n.tasks[t].ends[1]
	for u := range n.tasks {
		a, b := n.tasks[u].ends[0], n.tasks[u].ends[1]
		gap := min(n.from[head][a], n.into[tail][b], n.from[tail][a], n.into[head][b])
		// Of the tasks that touch t, the short ones come first.
		gap += (n.from[head][a] + n.into[tail][b] + n.from[tail][a] + n.into[head][b]) / 8
		if u == t || math.IsInf(gap, 1) || farthestFirst.Len() == neighbourCount && gap >= -farthestFirst.Least() {
			continue
		}
		if farthestFirst.Push(-gap, int32(u)); farthestFirst.Len() > neighbourCount {
			farthestFirst.Pop()
		}
	}
	near := make([]int32, farthestFirst.Len()+1)
	near[0] = int32(t)
	for farthestFirst.Len() > 0 {
		at := farthestFirst.Len()
		_, near[at] = farthestFirst.Pop()
	}
	n.tasks[t].near = near
}

// fewestVehicles is a lower bound on the fleet: the worst case of all service is at most the sum of the routes' own.
func (n *network) fewestVehicles() int {
	var service model.Walk
	for _, t := range n.tasks {
		service.Moves = append(service.Moves, model.Move{Arc: graph.Arc{Link: t.link}, Serve: true})
	}
	return max(n.fewest, int(tol.Ceil(newTally(n.Model).time(service)/n.limit)))
}
