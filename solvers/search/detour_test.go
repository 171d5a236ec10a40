package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/arclab/internal/graph"
	"example.com/arclab/problem"
	"example.com/arclab/solvers/internal/model"
)

// eachRandomRoute calls check with short routes over the limit, from several sites, in networks with a closed road.
func eachRandomRoute(t *testing.T, check func(s *state, r *route)) {
	random := rand.New(rand.NewPCG(9, 10))
	for trial := range 40 {
		in := randomInstance([]problem.Kind{problem.LAARP, problem.RARPTD}[trial%2], random)
		for i := range in.Links {
			in.Links[i].DeadheadCost = new(float64(random.IntN(20)))
		}
		closed := unrequired(0, 1+random.IntN(5), 0)
		closed.DeadheadTime = new(math.Pow(10, 6+6*random.Float64()))
		in.Links, in.Sites, in.Params.Duration = append(in.Links, closed), []int{0, 1, 2, 3}, 20
		n := newNetwork(model.New(in))
		n.computeDistances(t.Context())
		s := newState(n, newBudget(t.Context(), 1, 0), random)
		s.durations.credit = math.Inf(1)
		for range 100 {
			s.clear(nil)
			index := s.emptyRoute(random.IntN(len(n.Depots)))
			for _, task := range random.Perm(len(n.tasks))[:1+random.IntN(3)] {
				s.insert(s.routes[index].end(), int32(task))
			}
			check(s, &s.routes[index])
		}
	}
}

func TestDetourIsTheRoutesOwnAndStatesItsTrueDuration(t *testing.T) {
	detours := 0
	eachRandomRoute(t, func(s *state, r *route) {
		detour := s.durations.evaluate(t.Context(), r, s.visits)
		if detour == nil {
			return
		}
		detours++
		sameTask := func(arc graph.Arc, v service) bool { return arc.Link == s.tasks[v.task].link }
		if detour.depot != r.depot || !slices.EqualFunc(detour.services, tourOf(s, r).services, sameTask) {
			t.Fatalf("the route %+v got the detour %+v", r, detour)
		}
		if want := s.WorstCase(detour.walk().Moves); math.Abs(detour.duration-want) > 1e-13*want {
			t.Fatalf("the detour states %.17g min, and takes %.17g", detour.duration, want)
		}
	})
	if detours == 0 {
		t.Error("no route had a detour")
	}
}

func TestNoDetourIsSoughtOnceTheContextHasEnded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	eachRandomRoute(t, func(s *state, r *route) {
		if detour := s.durations.evaluate(ctx, r, s.visits); detour != nil {
			t.Fatalf("it found %+v", detour)
		}
	})
}

func TestOfTheFreePathsTheQuickestIsCheapest(t *testing.T) {
	in := build(problem.RARPTD, 100, required(0, 1, 9), required(0, 2, 2), required(2, 3, 2), required(3, 1, 2), unrequired(0, 1, 1))
	in.Params.DeadheadCost, in.Links[4].DeadheadCost = 0, new(1e-9)
	n := newNetwork(model.New(in))
	n.computeDistances(t.Context())
	var links []int
	for _, arc := range n.paths.cheapest(0, 1).arcs {
		links = append(links, arc.Link)
	}
	if want := []int{1, 2, 3}; !slices.Equal(links, want) {
		t.Errorf("the path takes the links %v, want %v", links, want)
	}
}

func TestFreeDeadheadingNeedsNoMoreVehicles(t *testing.T) {
	for _, kind := range []problem.Kind{problem.LAARP, problem.RARPTD} {
		in := town(kind, 6)
		in.Params.Duration = 15
		paid := run(t, in, 3000)
		in.Params.DeadheadCost = 0
		free := run(t, in, 3000)
		if !paid.Solved() || !free.Solved() || len(free.Routes) > len(paid.Routes) {
			t.Errorf("%s: %s with %d vehicles, but %s with %d where deadheading has a cost",
				kind, free.Status, len(free.Routes), paid.Status, len(paid.Routes))
		}
	}
}

func TestSumsForgetATaskThatHasLeft(t *testing.T) {
	in := build(problem.LAARP, 1e12, required(0, 0, 0.1), required(0, 0, 1e11))
	in.Params.Radius, in.Params.PenaltyCost = 0, 1
	n := newNetwork(model.New(in))
	n.computeDistances(t.Context())
	s := newState(n, newBudget(t.Context(), 1, 0), nil)
	s.clear([]int{0})
	index := s.emptyRoute(0)
	s.insert(s.routes[index].end(), 0, 1)
	s.remove(1, s.routes[index].end())
	s.evaluateChanges(math.Inf(1))
	if r := s.routes[index]; r.serviceTime.value != n.tasks[0].serviceTime || r.reachPenalty.value != n.Depots[0].Penalty[0] {
		t.Errorf("service time %.17g and penalty %.17g; want those of the task %+v", r.serviceTime.value, r.reachPenalty.value, n.tasks[0])
	}
}
