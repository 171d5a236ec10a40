package bc

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/highs"
)

// worstCaseByLP maximises the minutes of steps over the uncertainty set, written row for row as in §4.2.
func worstCaseByLP(t *testing.T, in *problem.Instance, steps []problem.Step) float64 {
	lp, err := highs.Open(0)
	if err != nil {
		t.Fatal(err)
	}
	defer lp.Close()
	p, links := in.Params, len(in.Links)
	columns := make([]highs.Column, 2*links) // t, then s
	for _, step := range steps {
		if step.Serve {
			columns[links+step.Link].Cost--
		} else {
			columns[step.Link].Cost--
		}
	}
	var rows []highs.Row
	travel, service := make([]highs.Row, len(p.Mu)), make([]highs.Row, len(p.Mu))
	for i, link := range in.Links {
		nominal, mu := in.DeadheadTime(i), p.Mu[link.Zone]
		gamma, epsilon := p.Theta*nominal, p.Xi*in.ServiceTime(i)
		columns[i].Lower, columns[i].Upper = nominal-gamma, nominal+2*gamma
		travel[link.Zone].Entries = append(travel[link.Zone].Entries, highs.Entry{Index: i, Value: 1})
		travel[link.Zone].Upper += nominal - gamma + 3*mu*gamma
		if !link.Required {
			continue
		}
		columns[links+i].Upper = highs.Inf
		deviation := []highs.Entry{{Index: links + i, Value: 1}, {Index: i, Value: -p.Phi()}}
		rows = append(rows, highs.Row{Lower: -epsilon, Upper: epsilon, Entries: deviation})
		service[link.Zone].Entries = append(service[link.Zone].Entries, deviation...)
		service[link.Zone].Upper += -epsilon + 2*mu*epsilon
	}
	for _, budget := range append(travel, service...) {
		budget.Lower = -highs.Inf
		rows = append(rows, budget)
	}
	lp.AddColumns(columns...)
	lp.AddRows(rows...)
	result, err := lp.SolveLP(t.Context(), highs.LP{})
	if err != nil || result.Status != highs.Optimal {
		t.Fatal(result, err)
	}
	return -result.Objective
}

func TestWorstCaseEqualsTheLP(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := undirected(t, seed%3, 10, 15)
		in.Params.Theta = []float64{0, 0.1, 0.3, 0.5}[random.IntN(4)]
		in.Params.Xi = []float64{0, 0.05, 0.25}[random.IntN(3)]
		in.Params.Mu = []float64{random.Float64(), random.Float64() / 3, float64(random.IntN(2)), 0.7}
		var steps []problem.Step
		for i, link := range in.Links {
			if link.Required && random.IntN(2) == 0 {
				steps = append(steps, problem.Step{Link: i, Serve: true})
			}
			for range random.IntN(4) {
				steps = append(steps, problem.Step{Link: i})
			}
		}
		if got, want := in.WorstCase(steps), worstCaseByLP(t, in, steps); math.Abs(got-want) > 1e-6 {
			t.Errorf("seed %d: the worst case is %g, but the LP gives %g", seed, got, want)
		}
	}
}
