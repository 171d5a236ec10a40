package cuts_test

import (
	"slices"
	"testing"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/internal/cuts"
	"example.com/arclab/solvers/internal/model"
)

// lollipop is a stem of 10 km from the depot to a triangle of required 10 km edges, which take 40 min each.
func lollipop(duration float64) *model.Model {
	in := &problem.Instance{
		Problem: problem.RARPTD, Params: problem.ThesisParams(problem.RARPTD),
		Nodes: []problem.Node{{ID: 0}, {ID: 1}, {ID: 2}, {ID: 3}},
		Links: []problem.Link{{From: 0, To: 1, Length: 10}},
	}
	for from := 1; from <= 3; from++ {
		in.Links = append(in.Links, problem.Link{From: from, To: from%3 + 1, Length: 10, Required: true})
	}
	in.Params.Duration, in.Params.Theta, in.Params.Xi = duration, 0, 0
	return model.New(in)
}

func TestCapacityCutsCountTheWayThereAndBack(t *testing.T) {
	for duration, want := range map[float64]float64{150: 2, 149: 4} {
		found := cuts.NewSeparator(lollipop(duration), []int{0}).Violated(t.Context(), make([]float64, 4), 10)
		stem := slices.IndexFunc(found, func(cut cuts.Cut) bool { return slices.Equal(cut.Links, []int{0}) })
		if stem < 0 || found[stem].Least != want {
			t.Errorf("duration %g: got %+v, want %g passes of the stem", duration, found, want)
		}
	}
}

func TestASolutionViolatesNoCut(t *testing.T) {
	if found := cuts.NewSeparator(lollipop(150), []int{0}).Violated(t.Context(), []float64{2, 0, 0, 0}, 10); len(found) > 0 {
		t.Errorf("got %+v", found)
	}
}

func TestAnOddCutAsksForOnePass(t *testing.T) {
	m := lollipop(1000)
	m.Instance.Links[0].Required = true
	found := cuts.NewSeparator(model.New(m.Instance), []int{0}).Violated(t.Context(), []float64{0.5, 0, 0, 0}, 10)
	if len(found) == 0 || !found[0].Odd || found[0].Least != 1 {
		t.Errorf("got %+v", found)
	}
}

func TestEveryVehicleLeavesTheDepotUnlessItServesALoopThere(t *testing.T) {
	for _, c := range []struct {
		requiredStem, loop bool
		want               float64
	}{{want: 6}, {requiredStem: true, want: 5}, {loop: true, want: 4}} {
		in := lollipop(1000).Instance
		in.Links[0].Required = c.requiredStem
		if c.loop {
			in.Links = append(in.Links, problem.Link{From: 0, To: 0, Length: 1, Required: true})
		}
		if got := cuts.NewSeparator(model.New(in), []int{0}).AtDepot(3); !slices.Equal(got.Links, []int{0}) || got.Least != c.want {
			t.Errorf("%+v: three vehicles give %+v", c, got)
		}
	}
}

func TestCapacityCutsOnAMixedNetwork(t *testing.T) {
	// The stem leads only out, in 15 min, and the way home takes 30. That leaves the triangle its 120 min if TD is 165.
	for duration, want := range map[float64]float64{165: 2, 164: 4} {
		in := lollipop(duration).Instance
		in.Links[0].Directed, in.Links[1].Directed = new(true), new(true)
		in.Links = append(in.Links, problem.Link{From: 1, To: 0, Length: 20, Directed: new(true)})
		separator := cuts.NewSeparator(model.New(in), []int{0})
		found := separator.Violated(t.Context(), make([]float64, 5), 10)
		stems := slices.IndexFunc(found, func(cut cuts.Cut) bool { return slices.Equal(cut.Links, []int{0, 4}) })
		if stems < 0 || found[stems].Least != want {
			t.Errorf("duration %g: got %+v, want %g passes to and from the triangle", duration, found, want)
		}
		if violated := separator.Violated(t.Context(), []float64{1, 0, 0, 0, 1}, 10); (len(violated) == 0) != (want == 2) {
			t.Errorf("duration %g: one route round the triangle violates %+v", duration, violated)
		}
	}
}
