package problem_test

import (
	"math"
	"testing"

	"example.com/arclab/problem"
)

// ringSectors makes an instance in which each ring of points is one vehicle's route, from a depot at its first point.
func ringSectors(rings ...[]problem.Point) (*problem.Instance, *problem.Solution) {
	in := &problem.Instance{Problem: problem.LAARP, Params: problem.ThesisParams(problem.LAARP)}
	solution := &problem.Solution{Status: problem.Feasible}
	for _, ring := range rings {
		route := problem.Route{Depot: len(in.Nodes)}
		for i, at := range ring {
			next := (i + 1) % len(ring)
			link := problem.Link{From: route.Depot + i, To: route.Depot + next, Length: math.Hypot(at.X-ring[next].X, at.Y-ring[next].Y), Required: true}
			route.Steps = append(route.Steps, problem.Step{Link: len(in.Links), From: link.From, To: link.To, Serve: true})
			in.Nodes, in.Links = append(in.Nodes, problem.Node{ID: link.From, Position: &at}), append(in.Links, link)
		}
		in.Sites, solution.Routes = append(in.Sites, route.Depot), append(solution.Routes, route)
	}
	return in, solution
}

func boxRing(left, right float64) []problem.Point {
	return []problem.Point{{X: left}, {X: right}, {X: right, Y: 2}, {X: left, Y: 2}}
}

func TestMeasuresOfKnownShapes(t *testing.T) {
	type rings = [][]problem.Point
	line := []problem.Point{{X: 4}, {X: 4, Y: 2}}
	for _, c := range []struct {
		name                        string
		rings                       rings
		imbalance, overlap, cr, ocr float64
	}{
		{"one square", rings{boxRing(0, 2)}, 0, 0, 0.25, 0.25},
		{"squares side by side", rings{boxRing(0, 2), boxRing(2, 4)}, 0, 0, 0.25, math.Sqrt(8) / 12},
		{"squares that overlap", rings{boxRing(0, 2), boxRing(1, 3)}, 0, 1.0 / 3, 0.25, math.Sqrt(6) / 10},
		{"squares with a gap", rings{boxRing(0, 2), boxRing(3, 5)}, 0, -0.2, 0.25, math.Sqrt(10) / 14},
		{"a square and a line", rings{boxRing(0, 2), line}, 16, -0.5, 0.25 * 4 / 6, math.Sqrt(8) / 12},
		{"a line", rings{line}, 0, 0, 0, 0},
		{"a point", rings{{{X: 1, Y: 1}}}, 0, 0, 0, 0},
	} {
		got, err := problem.MeasureSectors(ringSectors(c.rings...))
		miss := math.Abs(got.Imbalance-c.imbalance) + math.Abs(got.Overlap-c.overlap) + math.Abs(got.CR-c.cr) + math.Abs(got.OCR-c.ocr)
		if err != nil || !got.Located || len(got.Sectors) != len(c.rings) || !(miss < 1e-12) {
			t.Errorf("%s: got %+v, %v", c.name, got, err)
		}
	}
}

func TestImbalanceIsPerVehicleAndCountsDeadheading(t *testing.T) {
	in, solution := ringSectors(boxRing(0, 2), boxRing(2, 4))
	second := problem.Route{Depot: 0, Steps: append([]problem.Step(nil), solution.Routes[0].Steps...)}
	for i := range second.Steps {
		solution.Routes[0].Steps[i].Serve, second.Steps[i].Serve = i < 2, i >= 2
	}
	solution.Routes = append(solution.Routes, second)
	// Each of the first depot's vehicles serves 4 km (16 min) and deadheads 4 km (6 min); the other serves 8 km.
	got, err := problem.MeasureSectors(in, solution)
	if err != nil || got.Imbalance != 10 || got.Sectors[0].Vehicles != 2 || got.Sectors[0].Workload != 44 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSectorPolygonsFollowBends(t *testing.T) {
	in, solution := ringSectors(boxRing(0, 2))
	in.Links[0].Shape = []problem.Point{{X: 1, Y: -1}}
	if got, err := problem.MeasureSectors(in, solution); err != nil || got.Sectors[0].Area != 5 {
		t.Errorf("got %+v, %v; want an area of 5", got, err)
	}
}

func TestWithoutPositionsOnlyImbalanceIsMeasured(t *testing.T) {
	in, solution := ringSectors(boxRing(0, 2), boxRing(2, 5))
	in.Nodes[5].Position = nil
	got, err := problem.MeasureSectors(in, solution)
	if err != nil || got.Located || got.Imbalance != 8 || !math.IsNaN(got.Overlap) || !math.IsNaN(got.CR) || !math.IsNaN(got.Sectors[0].Area) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAComputedLayoutHasNoAreas(t *testing.T) {
	in, solution := ringSectors(boxRing(0, 2))
	in.Schematic = true
	if got, err := problem.MeasureSectors(in, solution); err != nil || got.Located || !math.IsNaN(got.OCR) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestMeasuresRefuseWhatIsNoSolution(t *testing.T) {
	in, solution := ringSectors(boxRing(0, 2))
	solution.Routes[0].Steps[0].Link = 99
	for _, wrong := range []*problem.Solution{nil, {Status: problem.Infeasible}, solution} {
		if _, err := problem.MeasureSectors(in, wrong); err == nil {
			t.Errorf("%+v was measured", wrong)
		}
	}
}
