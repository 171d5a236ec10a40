package geometry

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/arclab/internal/graph"
	"example.com/arclab/internal/tol"
)

// Cover returns a simple polygon that covers the segments and whose interior angles are all
// under 270°, as §3.4 asks. The thesis gives no construction, so this one is ours.
//
// It starts from the convex hull and dents its sides, the longest first. A side is dented at the
// segment end that sees it under the widest angle, provided that this angle is over 90° and that
// no road is uncovered. A dent only narrows the angles beside it, so every angle stays under 270°.
func Cover(segments []Segment) Polygon {
	points := distinctEnds(segments)
	polygon := convexHull(points)
	if polygon.Area() <= tol.Distance*polygon.Perimeter() {
		return flatten(polygon)
	}
	var longestFirst graph.Heap[Segment]
	for i := range polygon {
		longestFirst.Push(-polygon.side(i).length(), polygon.side(i))
	}
	for longestFirst.Len() > 0 {
		_, side := longestFirst.Pop()
		apex, found := widestView(side, points)
		if !found || slices.Contains(polygon, apex) || !canDent(side, apex, segments, polygon) {
			continue
		}
		polygon = slices.Insert(polygon, slices.Index(polygon, side.A)+1, apex)
		for _, half := range []Segment{{side.A, apex}, {apex, side.B}} {
			longestFirst.Push(-half.length(), half)
		}
	}
	return polygon
}

// flatten reduces a hull with no area but for rounding to its two ends.
func flatten(hull Polygon) Polygon {
	if len(hull) < 3 {
		return hull
	}
	farthestFrom := func(from r2.Vec) r2.Vec {
		return slices.MaxFunc(hull, func(a, b r2.Vec) int {
			return cmp.Compare(Segment{from, a}.length(), Segment{from, b}.length())
		})
	}
	end := farthestFrom(hull[0])
	return Polygon{farthestFrom(end), end}
}

// widestView finds the point on the inner side that sees side under the widest angle over 90°.
// No other point lies in the triangle that it makes with side, as that would see a wider one.
func widestView(side Segment, points []r2.Vec) (apex r2.Vec, found bool) {
	leastCosine := -tol.Zero
	for _, point := range points {
		toA, toB := r2.Sub(side.A, point), r2.Sub(side.B, point)
		dot := r2.Dot(toA, toB)
		if dot >= 0 || side.offset(point) < -tol.Distance {
			continue
		}
		if cosine := dot / (r2.Norm(toA) * r2.Norm(toB)); cosine < leastCosine {
			leastCosine, apex, found = cosine, point, true
		}
	}
	return apex, found
}

// canDent reports whether the empty triangle of side and apex holds no road and no other side.
func canDent(side Segment, apex r2.Vec, roads []Segment, polygon Polygon) bool {
	if side.holds(apex) {
		return true
	}
	middle := r2.Scale(0.5, r2.Add(side.A, side.B))
	cut := func(s Segment) bool { return s.crosses(Segment{side.A, apex}) || s.crosses(Segment{apex, side.B}) }
	for i := range polygon {
		if other := polygon.side(i); cut(other) || other.holds(apex) {
			return false
		}
	}
	return !slices.ContainsFunc(roads, func(road Segment) bool { return road.holds(middle) || cut(road) })
}

// offset returns how far left of the segment's line a point lies.
func (s Segment) offset(point r2.Vec) float64 { return turn(s.A, s.B, point) / s.length() }

// holds reports whether a point lies on the segment, between its ends.
func (s Segment) holds(point r2.Vec) bool {
	return r2.Dot(r2.Sub(s.A, point), r2.Sub(s.B, point)) < 0 && math.Abs(s.offset(point)) <= tol.Distance
}

// crosses reports whether two segments cross at a point inside both.
func (s Segment) crosses(other Segment) bool { return other.parts(s) && s.parts(other) }

// parts reports whether the ends of other lie on opposite sides of the segment's line.
func (s Segment) parts(other Segment) bool {
	return turn(s.A, s.B, other.A)*turn(s.A, s.B, other.B) < 0 &&
		min(math.Abs(s.offset(other.A)), math.Abs(s.offset(other.B))) > tol.Distance
}
