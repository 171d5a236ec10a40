package pricing

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/arclab/internal/tol"
	"example.com/arclab/problem"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/model"
)

// randomRobustPricing is randomPricing with two zones and uncertain times. Some links have their own θ,
// and where depots are chosen there are two.
func randomRobustPricing(seed uint64) (*model.Model, *route.ReducedCosts) {
	m, costs := randomPricing(seed)
	in, random := m.Instance, rand.New(rand.NewPCG(seed, 1))
	for i := range in.Links {
		in.Links[i].Zone = random.IntN(2)
		if seed%2 == 1 && random.IntN(2) == 0 {
			in.Links[i].Theta = new(0.4 * random.Float64())
		}
	}
	levels := []float64{0, 0.1, 0.3, 0.6, 1}
	in.Params.Theta, in.Params.Xi, in.Params.Duration = 0.2, 0.1, 55
	in.Params.Mu, in.Params.Fleet = []float64{levels[random.IntN(5)], levels[random.IntN(5)]}, problem.FleetAtMost
	if in.Has(problem.DepotChoice) {
		in.Sites, in.Params.Duration = []int{0, 2}, 70 // one-way links make for longer routes
		costs.Start, costs.Serve = append(costs.Start, 2), append(costs.Serve, costs.Serve[0])
	}
	return model.New(in), withFullMemory(costs)
}

func keepsDuration(m *model.Model, r *route.Route) bool {
	return m.Instance.WorstCase(m.Route(r.Walk(m)).Steps) <= m.Params.Duration+tol.Time
}

// isClosedWalk reports whether r is a closed walk from its depot.
func isClosedWalk(m *model.Model, r *route.Route) bool {
	at := m.Depots[r.Depot].Node
	for _, move := range r.Walk(m).Moves {
		if move.Tail != at {
			return false
		}
		at = move.Head
	}
	return at == m.Depots[r.Depot].Node
}

func TestRobustPricingMissesNoFeasibleRoute(t *testing.T) {
	const gap = 2
	budgeted := 0
	for seed := range uint64(45) {
		m, costs := randomRobustPricing(seed)
		want, withinGap := 0.0, map[string]bool{}
		eachRoute(m, func(r *route.Route) {
			if reducedCost := costs.Of(m, r); reducedCost < gap && r.Elementary() && keepsDuration(m, r) {
				want, withinGap[setOf(r)] = min(want, reducedCost), true
			}
		})
		pricer, request := New(m), Request{ReducedCosts: costs, NGSets: NewNGSets(m, tasks), MaxWork: math.MaxInt}
		if pricer.HasBudgeted() && want < 0 {
			budgeted++
		}
		request.IgnoreRepeats = seed%5 == 0
		if _, least, err := pricer.Price(t.Context(), request, 20); err != nil || least > want+1e-9 {
			t.Fatalf("seed %d: the bound %g is above a feasible route's %g (%v)", seed, least, want, err)
		}
		routes, err := pricer.Enumerate(t.Context(), request, gap, math.MaxInt)
		for _, r := range routes {
			delete(withinGap, setOf(r))
		}
		if err != nil || len(withinGap) > 0 {
			t.Fatalf("seed %d: enumeration misses %v (%v)", seed, withinGap, err)
		}
	}
	if budgeted == 0 {
		t.Error("no instance had a budgeted scenario and a route to find")
	}
}

// Ignoring repeats lets in routes that are too long, and counting them keeps all of these out.
func TestCountingRepeatsLeavesOnlyFeasibleRoutes(t *testing.T) {
	tooLong := map[bool]int{}
	for seed := uint64(1); seed < 90; seed += 3 { // those with two-way links
		m, costs := randomRobustPricing(seed)
		pricer := New(m)
		if len(m.Uncertainty.Scenarios(m.Params.Duration, 2, math.MaxInt, math.MaxInt)) > tuning.FewScenarios {
			continue // a small zone may be relaxed
		}
		for _, ignore := range []bool{false, true} {
			request := Request{ReducedCosts: costs, NGSets: NewNGSets(m, tasks), IgnoreRepeats: ignore, MaxWork: math.MaxInt}
			routes, err := pricer.Enumerate(t.Context(), request, math.Inf(1), math.MaxInt)
			if err != nil {
				t.Fatal(err)
			}
			for _, r := range routes {
				if !keepsDuration(m, r) {
					tooLong[ignore]++
				}
			}
		}
	}
	if tooLong[false] > 0 || tooLong[true] == 0 {
		t.Errorf("%d routes are too long with repeats, and %d without", tooLong[false], tooLong[true])
	}
}

func TestTheCheckerFindsTheCheapestFeasibleWalk(t *testing.T) {
	feasible, infeasible := 0, 0
	for seed := range uint64(45) {
		m, _ := randomRobustPricing(seed)
		cheapest, example := map[string]float64{}, map[string]*route.Route{}
		eachRoute(m, func(r *route.Route) {
			if !r.Elementary() {
				return
			}
			set := setOf(r)
			if example[set] == nil {
				example[set], cheapest[set] = route.New(m, r.Depot, append([]route.Move(nil), r.Moves...)), math.Inf(1)
			}
			if r.Cost < cheapest[set] && keepsDuration(m, r) {
				cheapest[set] = r.Cost
			}
		})
		checker := route.NewChecker(m)
		for set, r := range example {
			got, err := checker.Cheapest(t.Context(), r)
			switch {
			case err != nil || checker.Feasible(r) != keepsDuration(m, r):
				t.Fatalf("seed %d, tasks %s: the route's own walk is misjudged (%v)", seed, set, err)
			case got == nil && math.IsInf(cheapest[set], 1):
				infeasible++
			case got != nil && setOf(got) == set && isClosedWalk(m, got) && keepsDuration(m, got) && tol.SameCost(got.Cost, cheapest[set]):
				feasible++
			default:
				t.Fatalf("seed %d, tasks %s: got %+v, want the cost %g", seed, set, got, cheapest[set])
			}
		}
	}
	if feasible == 0 || infeasible == 0 {
		t.Errorf("%d sets of tasks were feasible and %d were not; the test needs both", feasible, infeasible)
	}
}
