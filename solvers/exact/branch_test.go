package exact

import (
	"slices"
	"testing"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/model"
)

func TestFirstUnlikeSkipsMirrorsButNotHalves(t *testing.T) {
	var all []candidate
	for i, value := range []float64{0.25, 3.75, 1.5, 2.5, 1.25, 0.125, 0.375} {
		all = append(all, integerCandidate(candidateKey{first: i}, nil, value))
	}
	var got []float64
	for _, c := range firstUnlike(all, 4) {
		got = append(got, c.value)
	}
	if want := []float64{0.25, 1.5, 2.5, 0.125}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Two depots share one task half and half, and vehicles are free.
func TestDepotsAreBranchedOnFirstUntilThatStalls(t *testing.T) {
	in := &problem.Instance{
		Problem: problem.LAARP, Params: problem.ThesisParams(problem.LAARP), Sites: []int{0, 1}, Nodes: []problem.Node{{ID: 0}, {ID: 1}},
		Links: []problem.Link{{From: 0, To: 1, Length: 1, Required: true}, {From: 1, To: 0, Length: 1}},
	}
	m := model.New(in)
	engine, err := highs.Open(0)
	if err != nil {
		t.Fatal(err)
	}
	defer engine.Close()
	lp := &nodeLP{model: m, node: newRoot(m, &goal{}), master: master.New(m, master.Objective{CostWeight: 1}, engine, new(0))}
	lp.master.Load(master.State{
		Rows: []*master.Row{master.AtMost(master.Vehicles{Depot: 0}, 0.5), master.AtMost(master.Vehicles{Depot: 1}, 0.5)},
		Routes: []*route.Route{
			route.New(m, 0, []route.Move{route.Serve(0), route.Deadhead(1)}), route.New(m, 1, []route.Move{route.Deadhead(1), route.Serve(0)}),
		},
		Open: []bool{true, true}, BigM: 1000,
	})
	if err := lp.master.Solve(t.Context(), false); err != nil {
		t.Fatal(err)
	}
	for stalls, want := range map[int]bool{0: true, tuning.MaxStalls - 1: true, tuning.MaxStalls: false} {
		lp.node.stalls = stalls
		if urgent := urgentCandidates(lp) != nil; urgent != want {
			t.Errorf("after %d branchings that gained nothing, urgent is %t", stalls, urgent)
		}
	}
}
