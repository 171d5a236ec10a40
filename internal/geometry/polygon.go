// Package geometry finds the covering polygons on which the sector measures of §3.4 rest.
package geometry

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Segment is a straight piece of road.
type Segment struct{ A, B r2.Vec }

// Polygon lists corners anticlockwise. With two it is a line, and with one a point.
type Polygon []r2.Vec

// Area returns the enclosed area.
func (p Polygon) Area() float64 {
	twice := 0.0
	for i := 2; i < len(p); i++ {
		twice += turn(p[0], p[i-1], p[i])
	}
	return twice / 2
}

// Perimeter returns the length of the way round, which for a line is there and back.
func (p Polygon) Perimeter() float64 {
	length := 0.0
	for i := range p {
		length += p.side(i).length()
	}
	return length
}

func (p Polygon) side(i int) Segment { return Segment{p[i], p[(i+1)%len(p)]} }

func (s Segment) length() float64 { return r2.Norm(r2.Sub(s.B, s.A)) }

// turn is twice the signed area of the triangle abc: positive if c lies left of the way from a to b.
func turn(a, b, c r2.Vec) float64 { return r2.Cross(r2.Sub(b, a), r2.Sub(c, a)) }

// distinctEnds returns the ends of the segments from left to right, each once.
func distinctEnds(segments []Segment) []r2.Vec {
	points := make([]r2.Vec, 0, 2*len(segments))
	for _, segment := range segments {
		points = append(points, segment.A, segment.B)
	}
	slices.SortFunc(points, func(a, b r2.Vec) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	return slices.Compact(points)
}

// convexHull is Andrew's monotone chain. The points must come from [distinctEnds].
func convexHull(points []r2.Vec) Polygon {
	if len(points) < 3 {
		return slices.Clone(points)
	}
	chain := func(ordered []r2.Vec) Polygon {
		var half Polygon
		for _, point := range ordered {
			for len(half) > 1 && turn(half[len(half)-2], half[len(half)-1], point) <= 0 {
				half = half[:len(half)-1]
			}
			half = append(half, point)
		}
		return half[:len(half)-1]
	}
	backward := slices.Clone(points)
	slices.Reverse(backward)
	return append(chain(points), chain(backward)...)
}
