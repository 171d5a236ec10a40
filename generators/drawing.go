package generators

import (
	"cmp"
	"slices"
)

// drawing is a set of straight roads that meet only at their ends.
type drawing struct {
	spots []spot
	roads []road
	// around lists each spot's neighbours.
	around [][]int
}

func newDrawing(spots []spot) *drawing {
	return &drawing{spots: spots, around: make([][]int, len(spots))}
}

// add draws a road unless it is there already, crosses another or comes within clearance metres of a third spot.
func (d *drawing) add(r road, clearance int) bool {
	if slices.Contains(d.around[r.from], r.to) || d.crossesNearby(r) || d.crossesNearby(r.reversed()) {
		return false
	}
	a, b := d.spots[r.from], d.spots[r.to]
	if slices.ContainsFunc(d.roads, func(other road) bool { return cross(a, b, d.spots[other.from], d.spots[other.to]) }) ||
		slices.ContainsFunc(d.spots, func(at spot) bool { return grazes(a, b, at, clearance) }) {
		return false
	}
	d.roads = append(d.roads, r)
	d.around[r.from], d.around[r.to] = append(d.around[r.from], r.to), append(d.around[r.to], r.from)
	return true
}

// crossesNearby looks only at the roads round the start of r. In a dense drawing they stop nearly every chord.
func (d *drawing) crossesNearby(r road) bool {
	for _, neighbour := range d.around[r.from] {
		for _, next := range d.around[neighbour] {
			if cross(d.spots[r.from], d.spots[r.to], d.spots[neighbour], d.spots[next]) {
				return true
			}
		}
	}
	return false
}

// turn is twice the signed area of the triangle abc: positive if c lies left of the way from a to b.
func turn(a, b, c spot) int { return (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x) }

// cross reports whether the segments ab and cd cross at a point inside both.
func cross(a, b, c, d spot) bool {
	apart := func(p, q int) bool { return cmp.Compare(p, 0)*cmp.Compare(q, 0) < 0 }
	return apart(turn(a, b, c), turn(a, b, d)) && apart(turn(c, d, a), turn(c, d, b))
}

// grazes reports whether at lies beside the segment ab, at most clearance from it.
func grazes(a, b, at spot, clearance int) bool {
	squared, area := a.squaredDistance(b), turn(a, b, at)
	along := (at.x-a.x)*(b.x-a.x) + (at.y-a.y)*(b.y-a.y)
	return along > 0 && along < squared && area*area <= clearance*clearance*squared
}
