package problem_test

import (
	"math"
	"strings"
	"testing"

	"example.com/arclab/problem"
)

func TestEvaluatePricesEachPartOfTheObjective(t *testing.T) {
	in := ring()
	in.Params.Offset = 7
	got, err := problem.Evaluate(in, []problem.Route{ringRoute()})
	if err != nil {
		t.Fatal(err)
	}
	if got.DepotCost != 1000 || got.VehicleCost != 200 || got.PenaltyCost != 200 || got.Cost != 1407 || got.WorstCase[0] != 120 {
		t.Errorf("got %+v", got)
	}
}

func TestWorstCaseSpendsBudgetsOnTheHeaviestEdgeFirst(t *testing.T) {
	// At θ = 0.5 and ξ = 0.25 the least times add up to 7.5 + 5 + 3.75 + 7.5 = 23.75. Travel delays
	// reach 11.25 on the served edge, of weight 11/3, and 22.5 on the other, of weight 2.
	for mu, want := range map[float64]float64{
		0:   23.75,
		0.2: 23.75 + 6.75*11/3 + 2,
		0.5: 23.75 + 11.25*11/3 + 5.625*2 + 5,
		1:   23.75 + 11.25*11/3 + 22.5*2 + 10,
	} {
		in := spur()
		in.Params.Theta, in.Params.Xi, in.Params.Mu = 0.5, 0.25, []float64{mu}
		if got := in.WorstCase(spurRoute().Steps); math.Abs(got-want) > 1e-9 {
			t.Errorf("μ = %g: got %g, want %g", mu, got, want)
		}
	}
	if got := spur().NominalTime(spurRoute().Steps); got != 57.5 {
		t.Errorf("nominal time %g, want 57.5", got)
	}
}

func TestVerifyNamesEachFault(t *testing.T) {
	type edit = func(*problem.Instance, *problem.Solution)
	for want, spoil := range map[string]edit{
		"":                         func(*problem.Instance, *problem.Solution) {},
		"there is no link 9":       func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Steps[0].Link = 9 },
		"not from 1 to 3":          func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Steps[0].To = 3 },
		"the vehicle is at node 1": func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Steps = s.Routes[0].Steps[1:] },
		"it ends at node 2":        func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Steps = s.Routes[0].Steps[:3] },
		"node 2 is not a depot":    func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Depot = 2 },
		"which is not required":    func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Steps[0].Serve = true },
		"it serves no link":        func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Steps[1].Serve = false },
		"is served 2 times":        func(_ *problem.Instance, s *problem.Solution) { s.Routes[0].Steps[2].Serve = true },
		"is served 0 times":        func(_ *problem.Instance, s *problem.Solution) { s.Routes = nil },
		"in the worst case":        func(in *problem.Instance, _ *problem.Solution) { in.Params.Duration = 60 },
		"the steps cost 125":       func(_ *problem.Instance, s *problem.Solution) { s.Cost = new(124.0) },
		"given as NaN":             func(_ *problem.Instance, s *problem.Solution) { s.Cost = new(math.NaN()) },
		"is above the cost":        func(_ *problem.Instance, s *problem.Solution) { s.Bound = new(126.0) },
		"does not prove":           func(_ *problem.Instance, s *problem.Solution) { s.Bound = new(124.99) },
		"there is no bound":        func(_ *problem.Instance, s *problem.Solution) { s.Bound = nil },
		"yet there are routes":     func(_ *problem.Instance, s *problem.Solution) { s.Status = problem.Infeasible },
		`"done" is not optimal`:    func(_ *problem.Instance, s *problem.Solution) { s.Status = "done" },
		"the fleet is exactly 2": func(in *problem.Instance, _ *problem.Solution) {
			in.Params.Fleet, in.Params.Vehicles = problem.FleetExact, 2
		},
		"but only 1 are available": func(in *problem.Instance, s *problem.Solution) {
			in.Params.Vehicles, s.Routes = 1, append(s.Routes, spurRoute())
		},
	} {
		in := spur()
		solution := &problem.Solution{Status: problem.Optimal, Cost: new(125.0), Bound: new(125.0), Routes: []problem.Route{spurRoute()}}
		spoil(in, solution)
		_, err := problem.Verify(in, solution)
		expectError(t, err, want)
	}
}

func TestArcsAreOneWayAndTheServiceLevelBinds(t *testing.T) {
	against := problem.Route{Depot: 1, Steps: []problem.Step{{Link: 0, From: 1, To: 2, Serve: true}, {Link: 0, From: 2, To: 1}}}
	_, err := problem.Evaluate(ring(), []problem.Route{against})
	expectError(t, err, "not from 2 to 1")

	in := ring()
	in.Params.ServiceLevel = 0.7
	_, err = problem.Evaluate(in, []problem.Route{ringRoute()})
	expectError(t, err, "1 of its 3 arcs are out of reach")
}

// expectError wants no error where want is empty.
func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}
