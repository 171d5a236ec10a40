package search

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"example.com/arclab/internal/graph"
)

// ends are the key nodes at the tail and the head of a task. Those of a depot are equal.
type ends struct{ tail, head int32 }

// distanceCache holds the deadheading costs between key nodes that were last asked for, in one direction. Each key node has a row,
// in which the low bits of the other key node choose the slot.
type distanceCache struct {
	// complete says that the network is so small that the cache holds all its distances.
	complete bool
	slots    []cachedDistance
	rowSize  int
	mask     int32
	compute  func(row, other int32) float64
}

// cachedDistance has the complement of its key node, so that an empty slot matches none.
type cachedDistance struct {
	notKey int32
	cost   float64
}

// newDistanceCache takes about so many bytes at most, unless it is complete.
func newDistanceCache(keys int, bytes int64, compute func(row, other int32) float64) *distanceCache {
	const slotBytes = 16
	c := &distanceCache{complete: keys <= maxCacheRow, rowSize: keys, mask: maxCacheRow - 1, compute: compute}
	if !c.complete {
		c.rowSize = 1 << (bits.Len64(uint64(min(max(bytes/slotBytes/int64(keys), minCacheRow), maxCacheRow))) - 1)
		c.mask = int32(c.rowSize - 1)
	}
	c.slots = make([]cachedDistance, keys*c.rowSize)
	for i := 0; c.complete && i < len(c.slots); i++ {
		c.at(int32(i/keys), int32(i%keys))
	}
	return c
}

// row returns a row of a complete cache, by the other key node.
func (c *distanceCache) row(key int32) []cachedDistance { return c.slots[int(key)*c.rowSize:] }

func (c *distanceCache) slot(row, other int32) *cachedDistance {
	return &c.slots[int(row)*c.rowSize+int(other&c.mask)]
}

func (c *distanceCache) at(row, other int32) float64 {
	slot := c.slot(row, other)
	if slot.notKey != ^other {
		*slot = cachedDistance{notKey: ^other, cost: c.compute(row, other)}
	}
	return slot.cost
}

// between is [distanceCache.at] for each end of a, named first, and each end of b.
func (c *distanceCache) between(a, b ends) (tailTail, tailHead, headTail, headHead float64) {
	tt, th, ht, hh := c.slot(a.tail, b.tail), c.slot(a.tail, b.head), c.slot(a.head, b.tail), c.slot(a.head, b.head)
	if tt.notKey == ^b.tail && ht.notKey == ^b.tail && th.notKey == ^b.head && hh.notKey == ^b.head {
		return tt.cost, th.cost, ht.cost, hh.cost
	}
	return c.at(a.tail, b.tail), c.at(a.tail, b.head), c.at(a.head, b.tail), c.at(a.head, b.head)
}

// computeDistances prepares the distances, and relates each task to the depots and to its neighbours.
// It reports false if ctx ends first.
func (n *network) computeDistances(ctx context.Context) bool {
	hubs := newHubLabels(ctx, n.Graph, n.paths.reversed, n.paths.linkCosts, hubReach)
	if hubs == nil {
		return false
	}
	n.paths.hubs = hubs
	bytes := n.memoryLimit / cacheMemoryDivisor
	n.costFrom = newDistanceCache(len(n.keyNodes), bytes, func(a, b int32) float64 { return hubs.cost(n.keyNodes[a], n.keyNodes[b]) })
	n.costInto = n.costFrom
	twoWay := n.Graph
	if !n.Undirected() {
		n.costInto = newDistanceCache(len(n.keyNodes), bytes, func(b, a int32) float64 { return hubs.cost(n.keyNodes[a], n.keyNodes[b]) })
		twoWay = graph.New(n.Graph.Nodes(), slices.Concat(n.Graph.Arcs, n.paths.reversed.Arcs))
	}
	for depot := range n.Depots {
		if n.reachable[depot] == nil && ctx.Err() == nil { // depot location, if there was one, has done this
			n.relateToDepot(depot)
		}
	}
	return n.findPositions(ctx, twoWay) && n.findNeighbours(ctx, twoWay)
}

// roundTrip returns the deadheading cost of a route that serves t alone.
func (n *network) roundTrip(t *task, depot int) float64 {
	key := n.depotKeys[depot]
	cost := n.costInto.at(t.tail, key) + n.costFrom.at(t.head, key)
	if n.Mixed && !t.oneWay {
		return min(cost, n.costInto.at(t.head, key)+n.costFrom.at(t.tail, key))
	}
	return cost
}

// relateToDepot enters in reachable, depotDistance and dearestRoundTrip what follows from one depot. It returns
// [network.roundTrip] for every task, takes linear time, and needs no [network.computeDistances].
func (n *network) relateToDepot(depot int) []float64 {
	source, trips := n.Depots[depot].Node, make([]float64, len(n.tasks))
	out := n.Graph.ShortestPaths(n.paths.linkCosts, source).Distance
	back := out
	if !n.Undirected() {
		back = n.paths.reversed.ShortestPaths(n.paths.linkCosts, source).Distance
	}
	n.reachable[depot] = make([]bool, len(n.Links))
	for i := range trips {
		t := &n.tasks[i]
		tail, head := n.keyNodes[t.tail], n.keyNodes[t.head]
		trips[i] = out[tail] + back[head]
		if !t.oneWay {
			trips[i] = min(trips[i], out[head]+back[tail])
		}
		if !math.IsInf(trips[i], 1) {
			n.reachable[depot][t.link], t.depotDistance = true, min(t.depotDistance, trips[i])
			n.dearestRoundTrip = max(n.dearestRoundTrip, trips[i]+n.Depots[depot].Penalty[t.link])
		}
	}
	return trips
}
