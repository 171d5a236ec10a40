package pricing

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/arclab/problem"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/internal/model"
)

const tasks = 7

// randomPricing draws a ring with chords, and reduced costs with penalties, rewards and limited memories.
// By the seed, its links are one-way, two-way or mixed.
func randomPricing(seed uint64) (*model.Model, *route.ReducedCosts) {
	random := rand.New(rand.NewPCG(seed, 0))
	kind := []problem.Kind{problem.LAARP, problem.RARPTD, problem.LAARP}[seed%3]
	in := &problem.Instance{Problem: kind, Params: problem.ThesisParams(kind), Sites: []int{0}, Nodes: make([]problem.Node, 5)}
	in.Params.Theta, in.Params.Xi, in.Params.Duration = 0, 0, 80
	costs := &route.ReducedCosts{Start: []float64{3}, Serve: [][]float64{nil}}
	for i := range tasks {
		link := problem.Link{From: i, To: (i + 1) % 5, Length: float64(3 + random.IntN(4)), Required: true}
		if i < 5 {
			in.Nodes[i].ID = i
		} else {
			link.From, link.To = random.IntN(5), random.IntN(5)
		}
		if seed%3 == 2 {
			link.Directed = new(random.IntN(2) == 0)
		}
		in.Links = append(in.Links, link)
		costs.Serve[0], costs.Deadhead = append(costs.Serve[0], -10*random.Float64()), append(costs.Deadhead, 3*random.Float64())
	}
	for i := range 6 {
		order := random.Perm(tasks)
		subset := route.SubsetTerm{Subset: route.Subset{Tasks: route.NewSet(tasks, order[:3]...)}, Cost: 6 * random.Float64()}
		switch i {
		case 0, 1: // two tasks must share a route
			subset.Tasks, subset.Cost = route.NewSet(tasks, order[:2]...), -subset.Cost
		case 2: // a branching on a region, up or down
			subset.Lasting, subset.Cost = true, subset.Cost-3
		default:
			subset.Memory = route.NewSet(5, random.IntN(5))
			for _, task := range order[:3] {
				subset.Memory.Add(in.Links[task].From)
				subset.Memory.Add(in.Links[task].To)
			}
		}
		costs.Subsets = append(costs.Subsets, subset)
	}
	return model.New(in), costs
}

// withFullMemory returns the terms as enumeration takes them.
func withFullMemory(costs *route.ReducedCosts) *route.ReducedCosts {
	full := *costs
	full.Subsets = slices.Clone(costs.Subsets)
	for i := range full.Subsets {
		full.Subsets[i].Memory = nil
	}
	return &full
}

// addPotentials draws potentials, and lowers each link's term by its least lift. Those of some one-way links turn negative.
func addPotentials(m *model.Model, costs *route.ReducedCosts, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	for range m.Graph.Nodes() {
		costs.Potentials = append(costs.Potentials, 4*random.Float64())
	}
	for i, link := range m.Links {
		lift := costs.Lift(link.Tail, link.Head)
		if !link.OneWay {
			lift = -math.Abs(lift)
		}
		costs.Deadhead[i] -= lift
	}
}

// eachRoute visits every closed walk from a depot within the duration that deadheads in no circle.
func eachRoute(m *model.Model, visit func(*route.Route)) {
	for depot := range m.Depots {
		eachRouteFrom(m, depot, visit)
	}
}

func eachRouteFrom(m *model.Model, depot int, visit func(*route.Route)) {
	home := m.Depots[depot].Node
	var walk func(node int, minutes float64, moves []route.Move, passed int)
	walk = func(node int, minutes float64, moves []route.Move, passed int) {
		if minutes > m.Params.Duration {
			return
		}
		if node == home && slices.ContainsFunc(moves, route.Move.Serves) {
			visit(route.New(m, depot, moves))
		}
		for _, index := range m.Graph.Out[node] {
			arc := m.Graph.Arcs[index]
			walk(arc.Head, minutes+m.Links[arc.Link].Least.Service, append(moves, route.Serve(index)), 1<<arc.Head)
			if passed>>arc.Head&1 == 0 {
				walk(arc.Head, minutes+m.Links[arc.Link].Least.Deadhead, append(moves, route.Deadhead(index)), passed|1<<arc.Head)
			}
		}
	}
	walk(home, 0, nil, 1<<home)
}

func setOf(r *route.Route) string { return fmt.Sprint(r.Depot, slices.Sorted(slices.Values(r.Tasks))) }

// A circle of deadheading can make a route forget a task or a subset row, so pricing may find less than eachRoute does.
// It then shows the route.
func TestPricingFindsTheLeastReducedCost(t *testing.T) {
	equal := 0
	for seed := range uint64(45) {
		m, costs := randomPricing(seed)
		if seed%2 == 0 && !m.Undirected() {
			addPotentials(m, costs, seed)
		}
		ng, want := NewNGSets(m, 2+int(seed%5)), 0.0
		eachRoute(m, func(r *route.Route) {
			if ng.Allow(r) {
				want = min(want, costs.Of(m, r))
			}
		})
		columns, least, err := New(m).Price(t.Context(), Request{ReducedCosts: costs, NGSets: ng, MaxWork: math.MaxInt}, 20)
		if err != nil || least > want+1e-9 || least < -1e-6 && math.Abs(columns[0].ReducedCost-least) > 1e-9 {
			t.Fatalf("seed %d: the least reduced cost is at most %g, and pricing says %g (%v)", seed, want, least, err)
		}
		if want < 0 && least > want-1e-9 {
			equal++
		}
		for _, column := range columns {
			r := column.Route
			if math.Abs(costs.Of(m, r)-column.ReducedCost) > 1e-9 || !isClosedWalk(m, r) || !ng.Allow(r) || len(r.Tasks) == 0 {
				t.Fatalf("seed %d: a route of %g is priced at %g, or is no ng-route", seed, costs.Of(m, r), column.ReducedCost)
			}
		}
	}
	if equal < 30 {
		t.Errorf("only %d instances had the least reduced cost of eachRoute", equal)
	}
}

// Elimination must keep the routes within its gap for other duals too.
func TestEliminationKeepsEveryRouteWithinTheGap(t *testing.T) {
	const gap = -3
	closed := 0
	for seed := range uint64(45) {
		m, costs := randomPricing(seed)
		if seed%2 == 0 {
			m, costs = randomRobustPricing(seed)
		}
		_, later := randomPricing(seed + 3)
		later.Start, later.Subsets = costs.Start, nil
		later.Serve = slices.Repeat(later.Serve, len(costs.Serve))
		want := 0.0
		eachRoute(m, func(r *route.Route) {
			if r.Elementary() && costs.Of(m, r) < gap && keepsDuration(m, r) {
				want = min(want, later.Of(m, r))
			}
		})
		pricer, request := New(m), Request{ReducedCosts: costs, NGSets: NewNGSets(m, tasks), MaxWork: math.MaxInt}
		all, _ := pricer.Eliminate(t.Context(), request, math.Inf(1))
		windows, err := pricer.Eliminate(t.Context(), request, gap)
		closed += all.Len() - windows.Len()
		request.ReducedCosts, request.Windows = later, windows
		if _, least, _ := pricer.Price(t.Context(), request, 20); err != nil || least > want+1e-9 {
			t.Fatalf("seed %d: a route of %g is left, and pricing says %g (%v)", seed, want, least, err)
		}
	}
	if closed == 0 {
		t.Error("no window was closed")
	}
}

// The one route round a ring pays 10 for the region, and not 10 for each of its three services.
func TestEliminationCountsARegionOnce(t *testing.T) {
	in := &problem.Instance{Problem: problem.LAARP, Params: problem.ThesisParams(problem.LAARP), Sites: []int{0}}
	for node := range 3 {
		in.Nodes = append(in.Nodes, problem.Node{ID: node})
		in.Links = append(in.Links, problem.Link{From: node, To: (node + 1) % 3, Length: 1, Required: true})
	}
	m := model.New(in)
	costs := &route.ReducedCosts{
		Start: []float64{-11}, Serve: [][]float64{{10, 10, 10}}, Deadhead: []float64{50, 50, 50},
		Subsets: []route.SubsetTerm{{Subset: route.Subset{Tasks: route.NewSet(3, 0, 1, 2)}, Cost: -10, Lasting: true}},
	}
	pricer, request := New(m), Request{ReducedCosts: costs, NGSets: NewNGSets(m, 3), MaxWork: math.MaxInt}
	request.Windows, _ = pricer.Eliminate(t.Context(), request, 1)
	if _, least, err := pricer.Price(t.Context(), request, 1); err != nil || math.Abs(least+1) > 1e-9 {
		t.Errorf("the least reduced cost is %g, not -1 (%v)", least, err)
	}
}

func TestEnumerationListsTheCheapestWalkOfEachSetWithinTheGap(t *testing.T) {
	const gap = -3
	for seed := range uint64(45) {
		m, costs := randomPricing(seed)
		// With these terms the cheapest walk over a set also has the least reduced cost.
		costs.CostWeight = 0.1
		for i, link := range m.Links {
			costs.Deadhead[i] = costs.CostWeight * link.Cost
		}
		full, cheapest := withFullMemory(costs), map[string]float64{}
		eachRoute(m, func(r *route.Route) {
			if known, has := cheapest[setOf(r)]; r.Elementary() && full.Of(m, r) < gap && (!has || r.Cost < known) {
				cheapest[setOf(r)] = r.Cost
			}
		})
		pricer, request := New(m), Request{ReducedCosts: costs, NGSets: NewNGSets(m, 2+int(seed%5)), MaxWork: math.MaxInt}
		request.Windows, _ = pricer.Eliminate(t.Context(), request, gap)
		routes, err := pricer.Enumerate(t.Context(), request, gap, math.MaxInt)
		isWrong := func(r *route.Route) bool {
			want, has := cheapest[setOf(r)]
			return !has || math.Abs(r.Cost-want) > 1e-9 || !isClosedWalk(m, r)
		}
		if err != nil || len(routes) != len(cheapest) || slices.ContainsFunc(routes, isWrong) {
			t.Fatalf("seed %d: %d sets are listed, of %d within the gap, or one has a wrong walk (%v)", seed, len(routes), len(cheapest), err)
		}
		if _, err := pricer.Enumerate(t.Context(), request, gap, 0); len(routes) > 3 && !errors.Is(err, ErrTooManyRoutes) {
			t.Errorf("seed %d: got the error %v past the limit on routes", seed, err)
		}
	}
}

func TestAPoolPricesLikeItsRoutes(t *testing.T) {
	for seed := range uint64(10) {
		m, costs := randomPricing(seed)
		costs = withFullMemory(costs)
		pool := &Pool{}
		eachRoute(m, func(r *route.Route) {
			if r.Elementary() {
				pool.Routes = append(pool.Routes, route.New(m, r.Depot, slices.Clone(r.Moves)))
			}
		})
		for i, got := range pool.ReducedCosts(m, costs) {
			if want := costs.Of(m, pool.Routes[i]); math.Abs(got-want) > 1e-9 {
				t.Fatalf("seed %d: a route of %g is priced at %g", seed, want, got)
			}
		}
	}
}

// With a loose limit and full ng-sets, each set of a star's twelve edges has a label of its own.
func TestEachLongStepLetsOthersWorkMeanwhile(t *testing.T) {
	const edges = 12
	in := &problem.Instance{Problem: problem.RARPTD, Params: problem.ThesisParams(problem.RARPTD), Sites: []int{0}, Nodes: []problem.Node{{ID: 0}}}
	in.Params.Theta, in.Params.Xi, in.Params.Duration = 0, 0, 1e6
	for node := 1; node <= edges; node++ {
		in.Nodes, in.Links = append(in.Nodes, problem.Node{ID: node}), append(in.Links, problem.Link{To: node, Length: 1, Required: true})
	}
	m, errProven := model.New(in), errors.New("proven elsewhere")
	request := Request{
		ReducedCosts: &route.ReducedCosts{Start: []float64{0}, Serve: [][]float64{slices.Repeat([]float64{-1}, edges)}, Deadhead: make([]float64, edges)},
		NGSets:       NewNGSets(m, edges), MaxWork: math.MaxInt,
	}
	steps := map[string]func(*Pricer) error{
		"pricing":     func(p *Pricer) error { _, _, err := p.Price(t.Context(), request, 1); return err },
		"elimination": func(p *Pricer) error { _, err := p.Eliminate(t.Context(), request, 1); return err },
		"enumeration": func(p *Pricer) error { _, err := p.Enumerate(t.Context(), request, 1, math.MaxInt); return err },
	}
	turns := map[string]int{}
	for name, step := range steps {
		var reported []int
		request.Meanwhile = func(work int) error {
			reported = append(reported, work)
			return nil
		}
		if err := step(New(m)); err != nil || len(reported) < 2 || reported[0] <= 0 || reported[1] <= reported[0] {
			t.Fatalf("%s has reported the work %v, and ended with the error %v", name, reported, err)
		}
		turns[name] = len(reported)
		left := len(reported)
		request.Meanwhile = func(int) error {
			if left--; left == 0 {
				return errProven
			}
			return nil
		}
		if err := step(New(m)); !errors.Is(err, errProven) {
			t.Errorf("%s was told to end in its last turn, and ended with the error %v", name, err)
		}
	}
	// Both begin with the same labelling.
	if turns["enumeration"] <= turns["elimination"] {
		t.Errorf("enumeration gives no turn after its ng-labelling: the turns are %v", turns)
	}
}
