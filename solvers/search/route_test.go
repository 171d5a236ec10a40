package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/internal/model"
)

// randomInstance is a ring with chords, loops, parallel links, zero lengths, a dead end and three zones. Its links are all
// one-way, all two-way or mixed, whatever the problem. It may be uncertain, and some links may then have their own θ.
func randomInstance(kind problem.Kind, random *rand.Rand) *problem.Instance {
	const nodes = 6
	oneWayShare, uncertain, ownThetas := float64(random.IntN(4))/3, random.IntN(3) > 0, random.IntN(2) == 0
	var links []problem.Link
	for i := range 2 * nodes {
		link := required(i, (i+1)%nodes, float64(random.IntN(9)))
		if i >= nodes {
			link.From, link.To, link.Required = random.IntN(nodes), random.IntN(nodes), random.IntN(2) == 0
		}
		link.Zone, link.Directed = random.IntN(3), new(random.Float64() < oneWayShare)
		if uncertain && ownThetas && random.IntN(2) == 0 {
			link.Theta = new(0.3 * random.Float64())
		}
		links = append(links, link)
	}
	deadEnd := unrequired(random.IntN(nodes), nodes, 0)
	deadEnd.Directed = new(oneWayShare > 0)
	in := build(kind, 1000, append(links, deadEnd)...)
	in.Params.ServiceSpeed = 15 + 20*random.Float64()
	if uncertain {
		in.Params.Theta, in.Params.Xi, in.Params.Mu = 0.3, 0.1, []float64{random.Float64(), random.Float64(), random.Float64() / 3}
	}
	return in
}

// cheapestByEnumeration tries every choice of directions.
func cheapestByEnumeration(n *network, tasks []int32) float64 {
	least := math.Inf(1)
	for turns := range 1 << len(tasks) {
		at, cost := n.depotKeys[0], 0.0
		for i, t := range tasks {
			start, end := n.tasks[t].tail, n.tasks[t].head
			if turns>>i&1 == reverse && !n.Instance.OneWay(n.tasks[t].link) {
				start, end = end, start
			}
			cost, at = cost+n.costFrom.at(at, start), end
		}
		least = min(least, cost+n.costFrom.at(at, n.depotKeys[0]))
	}
	return least
}

func tourOf(s *state, r *route) tour {
	var stored tour
	stored.read(r, s.visits)
	return stored
}

func TestEveryGapIsPricedWithTheBestDirections(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 120 {
		n := newNetwork(model.New(randomInstance([]problem.Kind{problem.LAARP, problem.RARPTD}[trial%2], random)))
		n.computeDistances(t.Context())
		s := newState(n, newBudget(t.Context(), 1, 0), random)
		s.clear([]int{0})
		index := s.emptyRoute(0)
		r := &s.routes[index]
		var order []int32
		for _, next := range random.Perm(len(n.tasks))[:6] {
			least := math.Inf(1)
			for at := range len(order) + 1 {
				want := cheapestByEnumeration(n, slices.Insert(slices.Clone(order), at, int32(next)))
				least = min(least, want)
				if promised := r.cost.value + s.insertionCost(&n.tasks[next], &s.visits[s.advance(r.start, at+1)]); promised != want {
					t.Fatalf("trial %d: promised %g, but the least is %g", trial, promised, want)
				}
			}
			gap, added := s.cheapestGap(&n.tasks[next], r, -1)
			if r.cost.value+added != least || added != s.insertionCost(&n.tasks[next], &s.visits[gap]) {
				t.Fatalf("trial %d: the cheapest gap adds %g to %g, but the least is %g", trial, added, r.cost.value, least)
			}
			at := random.IntN(len(order) + 1)
			s.insert(s.advance(r.start, at+1), int32(next))
			order = slices.Insert(order, at, int32(next))
		}
		s.remove(order[1], order[3])
		if want := cheapestByEnumeration(n, slices.Delete(order, 1, 3)); r.cost.value != want {
			t.Fatalf("trial %d: after a removal the cost is %g, want %g", trial, r.cost.value, want)
		}
	}
}

func TestRouteEvaluationAgreesWithTheVerifier(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	detours := 0
	for trial := range 600 {
		in := randomInstance([]problem.Kind{problem.LAARP, problem.RARPTD}[trial%2], random)
		for i := range in.Links {
			if trial%4 < 2 {
				in.Links[i].DeadheadCost = new(float64(random.IntN(20)))
			}
		}
		in.Params.Duration = 50 + 300*random.Float64()
		n := newNetwork(model.New(in))
		n.computeDistances(t.Context())
		s := newState(n, newBudget(t.Context(), 1, 0), random)
		s.clear([]int{0})
		s.penalties.useProhibitiveWeights()
		index := s.emptyRoute(0)
		for _, task := range random.Perm(len(n.tasks)) {
			s.insert(s.routes[index].end(), int32(task))
		}
		s.evaluateChanges(math.Inf(1))
		e, r := s.evaluate(), &s.routes[index]
		if r.detour != nil {
			detours++
		}
		walks := n.walks(&individual{routes: []tour{tourOf(s, r)}})
		for _, move := range walks[0].Moves {
			if !move.Serve && in.DeadheadCost(move.Link) == 0 {
				e.cost -= n.Links[move.Link].Cost // it only breaks ties
			}
		}
		routes := n.Routes(walks)
		if want := max(0, in.WorstCase(routes[0].Steps)-n.maxDuration); math.Abs(r.excess-want) > 1e-9 {
			t.Fatalf("trial %d: the excess is %g min, want %g", trial, r.excess, want)
		}
		in.Params.Duration = 1e6
		if result, err := problem.Evaluate(in, routes); err != nil || math.Abs(result.Cost-e.cost) > 1e-9 {
			t.Fatalf("trial %d: the cost is %g, and the verifier's %g: %v", trial, e.cost, result.Cost, err)
		}
	}
	if detours == 0 {
		t.Error("no route had a detour")
	}
}

// Run verifies each answer, so this fails on any slip in the bookkeeping of times, detours or fleets.
func TestRandomInstancesGetVerifiedRoutes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 120 {
		in := randomInstance([]problem.Kind{problem.LAARP, problem.RARPTD}[trial/2%2], random)
		for i := range in.Links {
			if trial%2 == 0 && random.IntN(3) == 0 {
				in.Links[i].DeadheadCost = new(float64(random.IntN(20)))
			}
		}
		in.Params.Duration, in.Params.VehicleCost = 130, float64(10*random.IntN(2))
		if in.Has(problem.DepotChoice) {
			in.Sites, in.Params.DepotCost, in.Params.Radius, in.Params.PenaltyCost = []int{0, 2, 4}, 5, 8, 1
		}
		in.Params.Fleet = []problem.Fleet{problem.FleetMin, problem.FleetAtMost, problem.FleetExact}[random.IntN(3)]
		if in.Params.Fleet == problem.FleetExact {
			in.Params.Vehicles = 5
		}
		if solution := run(t, in, 400); !solution.Solved() {
			t.Errorf("trial %d: status %s (%s)", trial, solution.Status, solution.Detail)
		}
	}
}

func TestRepairSpreadsAnOverloadedDraftUnderAnyFeatures(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for trial := range 40 {
		in := randomInstance([]problem.Kind{problem.LAARP, problem.RARPTD}[trial%2], random)
		in.Params.Duration = 130
		// The first vehicle serves every link, and against its direction.
		draft := make([]problem.Route, 8)
		for i, link := range in.Links {
			draft[0].Steps = append(draft[0].Steps, problem.Step{Link: i, From: link.To, To: link.From, Serve: true})
		}
		if _, err := problem.Evaluate(in, Repair(t.Context(), in, draft, 600, 1)); err != nil {
			t.Errorf("trial %d: %v", trial, err)
		}
	}
}
