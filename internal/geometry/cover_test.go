package geometry

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"example.com/arclab/internal/seeded"
)

// path joins the points x0, y0, x1, y1, ... in order.
func path(coordinates ...float64) []Segment {
	var segments []Segment
	for i := 2; i < len(coordinates); i += 2 {
		segments = append(segments, Segment{r2.Vec{X: coordinates[i-2], Y: coordinates[i-1]}, r2.Vec{X: coordinates[i], Y: coordinates[i+1]}})
	}
	return segments
}

func TestCoverOfKnownShapes(t *testing.T) {
	for _, c := range []struct {
		name            string
		segments        []Segment
		area, perimeter float64
	}{
		{"nothing", nil, 0, 0},
		{"a point", path(3, 4, 3, 4), 0, 0},
		{"a line", path(0, 0, 3, 4, 6, 8), 0, 20},
		{"a line but for rounding", path(0, 0, 0.3, 0.4, 0.9, 1.2, 2.1, 2.8), 0, 7},
		{"a square", path(0, 0, 2, 0, 2, 2, 0, 2, 0, 0), 4, 8},
		{"a corner is closed", path(0, 3, 0, 0, 4, 0), 6, 12},
		{"a notch of 270° is bridged", path(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2, 0, 0), 3.5, 6 + math.Sqrt2},
		{"a notch of 254° is followed", path(0, 0, 8, 0, 8, 8, 4, 5, 0, 8, 0, 0), 52, 34},
		{"a notch with a road across stays covered", path(0, 0, 8, 0, 8, 8, 4, 5, 0, 8, 0, 0, 0, 8, 8, 8), 64, 32},
		{"a notch in a straight side", path(0, 0, 10, 0, 10, 8, 8, 8, 4, 5, 0, 8, 0, 0), 68, 38},
		{"a cross keeps its hull", append(path(-1, 0, 0, 0, 1, 0), path(0, -1, 0, 0, 0, 1)...), 2, 4 * math.Sqrt2},
		{"two parts are joined", append(path(0, 0, 0, 1), path(5, 0, 5, 1)...), 5, 12},
	} {
		polygon := Cover(c.segments)
		if math.Abs(polygon.Area()-c.area) > 1e-12 || math.Abs(polygon.Perimeter()-c.perimeter) > 1e-12 {
			t.Errorf("%s: %v has area %g and perimeter %g, want %g and %g", c.name, polygon, polygon.Area(), polygon.Perimeter(), c.area, c.perimeter)
		}
	}
}

// Few distinct coordinates make collinear points, right angles and crossing roads common.
func TestCoverIsSimpleCoversAndKeepsAnglesUnder270(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		steps, unit := rapid.SampledFrom([]int{4, 12, 1000}).Draw(t, "steps"), rapid.SampledFrom([]float64{1, 0.1}).Draw(t, "unit")
		var segments []Segment
		for range rapid.IntRange(1, 40).Draw(t, "segments") {
			x, y := rapid.IntRange(0, steps).Draw(t, "x"), rapid.IntRange(0, steps).Draw(t, "y")
			dx, dy := rapid.IntRange(-steps/4, steps/4).Draw(t, "dx"), rapid.IntRange(-steps/4, steps/4).Draw(t, "dy")
			segments = append(segments, path(float64(x)*unit, float64(y)*unit, float64(x+dx)*unit, float64(y+dy)*unit)...)
		}
		polygon := Cover(segments)
		for _, segment := range segments {
			for share := 0.0; share <= 1; share += 0.125 {
				if point := r2.Add(segment.A, r2.Scale(share, r2.Sub(segment.B, segment.A))); !covers(polygon, point) {
					t.Fatalf("%v leaves out %v", polygon, point)
				}
			}
		}
		for i := range polygon {
			side, next := polygon.side(i), polygon.side((i+1)%len(polygon))
			before, after := r2.Sub(side.B, side.A), r2.Sub(next.B, next.A)
			if bend := math.Atan2(r2.Cross(before, after), r2.Dot(before, after)); len(polygon) > 2 && bend <= -math.Pi/2+1e-12 {
				t.Fatalf("%v has an angle of %g° at %v", polygon, 180-bend*180/math.Pi, side.B)
			}
			for j := range i {
				if side.crosses(polygon.side(j)) || polygon[i] == polygon[j] {
					t.Fatalf("%v is not simple", polygon)
				}
			}
		}
		reversed := slices.Clone(segments)
		slices.Reverse(reversed)
		if !slices.Equal(Cover(reversed), polygon) {
			t.Fatal("the order of the segments matters")
		}
	})
}

// covers sums the angles under which the sides are seen: a full turn inside, none outside.
func covers(polygon Polygon, point r2.Vec) bool {
	winding := 0.0
	for i := range polygon {
		side := polygon.side(i)
		toA, toB := r2.Sub(side.A, point), r2.Sub(side.B, point)
		if r2.Norm(toA)+r2.Norm(toB) < side.length()+1e-9 {
			return true
		}
		winding += math.Atan2(r2.Cross(toA, toB), r2.Dot(toA, toB))
	}
	return winding > math.Pi
}
