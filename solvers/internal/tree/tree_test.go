package tree

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// leaves is the search for the least of some numbers, by halving their list.
type leaves struct {
	best   float64
	giveUp func(part []float64) bool
}

func (l *leaves) Cutoff() float64 { return l.best }

func (l *leaves) Expand(_ context.Context, part []float64, bound float64) (Outcome[[]float64], error) {
	if l.giveUp != nil && l.giveUp(part) {
		return Outcome[[]float64]{Bound: bound}, nil
	}
	if len(part) == 1 {
		l.best = min(l.best, part[0])
		return Outcome[[]float64]{Bound: part[0]}, nil
	}
	half := len(part) / 2
	return Outcome[[]float64]{Bound: slices.Min(part) - float64(len(part)), Children: []Child[[]float64]{
		{Node: part[:half], Bound: math.Inf(-1)}, {Node: part[half:], Bound: math.Inf(-1)},
	}}, nil
}

func TestBoundIsValidAfterEveryNodeAndEndsAtTheOptimum(t *testing.T) {
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 0))
		numbers := make([]float64, 200)
		for i := range numbers {
			numbers[i] = 1000*random.Float64() - 500
		}
		search, problem := New(numbers, math.Inf(-1)), &leaves{best: math.Inf(1)}
		for last := math.Inf(-1); search.Open() > 0; last = search.Bound() {
			before := search.Expanded()
			if err := search.Run(t.Context(), problem, 1); err != nil || search.Expanded() != before+1 {
				t.Fatalf("seed %d: %d nodes on a budget of 1, %v", seed, search.Expanded()-before, err)
			}
			if bound := search.Bound(); bound < last || bound > slices.Min(numbers) {
				t.Fatalf("seed %d: the bound went from %g to %g", seed, last, bound)
			}
		}
		if search.Bound() != slices.Min(numbers) || problem.best != search.Bound() || search.Expanded() > len(numbers) {
			t.Fatalf("seed %d: bound %g and cost %g after %d nodes", seed, search.Bound(), problem.best, search.Expanded())
		}
	}
}

func TestAnUnfinishedNodePreventsAProof(t *testing.T) {
	problem := &leaves{best: math.Inf(1), giveUp: func(part []float64) bool { return len(part) == 2 && part[0] == 1 }}
	search := New([]float64{1, 7, 5, 6}, math.Inf(-1))
	if err := search.Run(t.Context(), problem, 0); err != nil || problem.best != 5 || search.Bound() > 1 {
		t.Fatalf("bound %g, cost %g, %v", search.Bound(), problem.best, err)
	}
}

type broken struct{ leaves }

func (*broken) Expand(context.Context, []float64, float64) (Outcome[[]float64], error) {
	return Outcome[[]float64]{}, errors.New("broken")
}

func TestAnErrorOrAnEndedContextKeepsTheBound(t *testing.T) {
	search, problem := New([]float64{4}, 3), &broken{leaves{best: 9}}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if search.Run(ended, problem, 0) != nil || search.Run(t.Context(), problem, 0) == nil || search.Bound() != 3 {
		t.Fatalf("bound %g", search.Bound())
	}
}

func TestPseudoCostsAverageGainsPerUnit(t *testing.T) {
	var costs PseudoCosts[string]
	costs.Record("a", Down, 2.25, 1)
	costs.Record("a", Down, 0.5, 4)
	costs.Record("a", Up, 0.5, 1)
	costs.Record("b", Up, 0.5, 3)
	if costs.Score("a", 7.5) != 3*1 || costs.Gain("new", Up, 0.75) != 1 || costs.Observations("a") != 1 || costs.Observations("b") != 0 {
		t.Fatalf("%+v", costs)
	}
}
