package search

import (
	"cmp"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/internal/uncertainty"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/internal/model"
)

// task is a required link.
type task struct {
	link int
	ends
	oneWay bool
	// serviceTime has every delay at its largest.
	serviceTime float64
	// deadheadCost is that of crossing the link without serving it. Inserting the task lowers a route's cost by at most
	// this, namely where the route deadheads the link already.
	deadheadCost float64

	// The rest is known after [network.computeDistances].

	// depotDistance is the deadheading cost of a round trip from the nearest site.
	depotDistance float64
	// neighbours lists this task and then the nearest others, nearest first.
	neighbours []neighbour
	// radius is the longest gap next to this task that is not a jump.
	radius float64
}

// network is the data that stays fixed during a search. Routes only ever deadhead from one key node to another:
// these are the depots and the ends of the tasks, and they have a numbering of their own.
type network struct {
	*model.Model
	durationEstimator
	tasks []task
	// keyNodes gives each key node's number in the model, and depotKeys each depot's key node.
	keyNodes  []int
	depotKeys []int32
	// costFrom.at(a, b) and costInto.at(b, a) are both the least cost of deadheading from key node a to key node b.
	// Having both lets an insertion read the rows of its own task alone.
	costFrom, costInto *distanceCache
	// reachable[depot][link] says that a round trip joins a depot and a task's link.
	reachable [][]bool
	// positions has those of the tasks, and then those of the depots.
	positions []position
	paths     *pathCache
	// typicalCost and typicalMinutes are the tasks' mean deadheading cost and service time, and never zero.
	// Temperatures and penalty weights are scaled by them.
	typicalCost, typicalMinutes float64
	// dearestRoundTrip is the most that serving one task alone can cost, with its reach penalty.
	dearestRoundTrip float64
	// minFleet and maxFleet are the numbers of routes that the instance allows.
	minFleet, maxFleet int
	// hasSectors says that it matters which depot serves a task, apart from the deadheading.
	hasSectors bool
	// memoryLimit, in bytes, sizes the caches of distances. It changes no result.
	memoryLimit int64
}

// newNetwork takes linear time. Routing needs [network.computeDistances] as well.
func newNetwork(given *model.Model) *network {
	// Among free links any path is cheapest, however slow, and every route would need a search for a detour.
	m := given.WithTiesBrokenByTime()
	n := &network{Model: m, durationEstimator: newDurationEstimator(m), memoryLimit: solvers.DefaultMemoryLimit}
	n.reachable = make([][]bool, len(m.Depots))
	n.paths = newPathCache(m, n.timeFollowsCost)
	n.minFleet, n.maxFleet = m.FleetRange()
	n.hasSectors = m.Instance.Has(problem.ServiceLevel) || len(m.Depots) > 1
	n.listTasksAndKeyNodes()
	for _, t := range n.tasks {
		n.typicalCost += given.Links[t.link].Cost / float64(len(n.tasks))
		n.typicalMinutes += t.serviceTime / float64(len(n.tasks))
	}
	n.typicalCost = cmp.Or(n.typicalCost, dearestLink(given), m.VehicleCost, m.DepotCost, 1)
	n.typicalMinutes = cmp.Or(n.typicalMinutes, m.Params.Duration/fallbackTasksPerRoute)
	return n
}

// dearestLink returns the most that deadheading one link costs, or serving it out of reach.
func dearestLink(m *model.Model) float64 {
	dearest := 0.0
	for i, link := range m.Links {
		dearest = max(dearest, link.Cost)
		for _, depot := range m.Depots {
			dearest = max(dearest, depot.Penalty[i])
		}
	}
	return dearest
}

func (n *network) listTasksAndKeyNodes() {
	isKey, keys := make([]bool, n.Graph.Nodes()), make([]int32, n.Graph.Nodes())
	for _, depot := range n.Depots {
		isKey[depot.Node] = true
	}
	for _, index := range n.Required {
		isKey[n.Links[index].Tail], isKey[n.Links[index].Head] = true, true
	}
	// Key nodes are numbered cluster by cluster, so that the distances between near ones lie close together in memory.
	for centre := range isKey {
		if !isKey[centre] {
			continue
		}
		for _, node := range n.cluster(centre) {
			if isKey[node] {
				isKey[node], keys[node], n.keyNodes = false, int32(len(n.keyNodes)), append(n.keyNodes, node)
			}
		}
	}
	for _, depot := range n.Depots {
		n.depotKeys = append(n.depotKeys, keys[depot.Node])
	}
	for _, index := range n.Required {
		link := n.Links[index]
		n.tasks = append(n.tasks, task{
			link: index, ends: ends{keys[link.Tail], keys[link.Head]}, oneWay: link.OneWay,
			serviceTime: n.Uncertainty.Longest(index).Service, deadheadCost: link.Cost, depotDistance: math.Inf(1),
		})
	}
}

// cluster returns the first nodes that a breadth-first search reaches, clusterSize at most.
func (n *network) cluster(centre int) []int {
	nodes := append(make([]int, 0, clusterSize), centre)
	for i := 0; i < len(nodes); i++ {
		for _, arc := range n.Graph.Out[nodes[i]] {
			if len(nodes) == clusterSize {
				return nodes
			}
			if head := n.Graph.Arcs[arc].Head; !slices.Contains(nodes, head) {
				nodes = append(nodes, head)
			}
		}
	}
	return nodes
}

// routingCostScale is the order of magnitude of a whole solution's deadheading cost.
func (n *network) routingCostScale() float64 { return n.typicalCost * float64(len(n.tasks)) }

// outside returns i_as.
func (n *network) outside(depot, link int) int {
	if n.Depots[depot].Outside[link] {
		return 1
	}
	return 0
}

// vehiclesForService is a lower bound on the fleet: ⌈(worst case of serving all tasks) / TD⌉. It holds because the worst
// case of a union of routes is at most the sum of their own worst cases.
func (n *network) vehiclesForService() int {
	service := make([]uncertainty.Pass, len(n.tasks))
	for i, t := range n.tasks {
		service[i] = uncertainty.Pass{Link: t.link, Serve: true}
	}
	return max(n.minFleet, int(tol.Ceil(n.Uncertainty.WorstCase(service)/n.maxDuration)))
}
