package uncertainty

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// network is a few links in the terms of §4.2, each with a θ of its own. Zones are numbered 0, 2 and 4.
type network struct {
	nominal  []Times
	theta    []float64
	zone     []int
	required []bool
	xi, phi  float64
	mu       [5]float64
}

func drawNetwork(random *rand.Rand) network {
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	n := network{xi: pick(0, 0.05, 0.15), phi: pick(2, 8.0/3, 4)}
	for zone := range n.mu {
		n.mu[zone] = pick(0.1, 0.3, 0.7, 1)
	}
	for range 2 + random.IntN(5) {
		minutes := 1 + 9*random.Float64()
		n.nominal, n.theta = append(n.nominal, Times{Service: n.phi * minutes, Deadhead: minutes}), append(n.theta, pick(0, 0.1, 0.3, 0.5))
		n.zone, n.required = append(n.zone, 2*random.IntN(3)), append(n.required, random.IntN(4) > 0)
	}
	return n
}

func (n network) set() *Set {
	links := make([]Link, len(n.nominal))
	for i, nominal := range n.nominal {
		level := Level{Theta: n.theta[i], Xi: n.xi, Phi: n.phi}
		links[i] = Link{Least: level.Least(nominal), Most: level.Most(nominal, n.required[i]), Zone: n.zone[i], Required: n.required[i]}
	}
	return New(links, n.phi, func(zone int) float64 { return n.mu[zone] })
}

// drawRoute serves some links, and passes each link at most mostPasses times.
func (n network) drawRoute(random *rand.Rand, mostPasses int) (passes []Pass) {
	for link, required := range n.required {
		for pass := range random.IntN(mostPasses + 1) {
			passes = append(passes, Pass{Link: link, Serve: pass == 0 && required && random.IntN(3) > 0})
		}
	}
	random.Shuffle(len(passes), func(i, j int) { passes[i], passes[j] = passes[j], passes[i] })
	return passes
}

// program is min cost·x subject to rows·x ≤ limits and x ≥ 0.
type program struct {
	cost, limits []float64
	rows         []map[int]float64
}

func (p *program) atMost(row map[int]float64, limit float64) {
	p.rows, p.limits = append(p.rows, row), append(p.limits, limit)
}

func (p *program) solve(t *testing.T) float64 {
	t.Helper()
	matrix := mat.NewDense(len(p.rows), len(p.cost)+len(p.rows), nil)
	limits := slices.Clone(p.limits)
	for i, row := range p.rows {
		for column, value := range row {
			matrix.Set(i, column, value)
		}
		matrix.Set(i, len(p.cost)+i, 1)
		limits[i] += 1e-9 * float64(i+1) // gonum's simplex can cycle at a degenerate vertex
	}
	value, _, err := lp.Simplex(slices.Concat(p.cost, make([]float64, len(p.rows))), matrix, limits, 1e-10, nil)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// worstCaseByLP solves the LP of §4.2 in the times themselves: column i is link i's t, and column count+i its s.
func (n network) worstCaseByLP(t *testing.T, passes []Pass) float64 {
	count := len(n.nominal)
	p := program{cost: make([]float64, 2*count)}
	for _, pass := range passes {
		if pass.Serve {
			p.cost[count+pass.Link]--
		} else {
			p.cost[pass.Link]--
		}
	}
	for zone, mu := range n.mu {
		travel, service := map[int]float64{}, map[int]float64{}
		var travelLimit, serviceLimit float64
		for i, nominal := range n.nominal {
			if n.zone[i] != zone {
				continue
			}
			low, high, epsilon := (1-n.theta[i])*nominal.Deadhead, (1+2*n.theta[i])*nominal.Deadhead, n.xi*nominal.Service
			p.atMost(map[int]float64{i: -1}, -low)
			p.atMost(map[int]float64{i: 1}, high)
			p.atMost(map[int]float64{count + i: 1, i: -n.phi}, epsilon)
			p.atMost(map[int]float64{count + i: -1, i: n.phi}, epsilon)
			travel[i], travelLimit = 1, travelLimit+low+mu*(high-low)
			if n.required[i] {
				service[count+i], service[i], serviceLimit = 1, -n.phi, serviceLimit-epsilon+2*mu*epsilon
			}
		}
		p.atMost(travel, travelLimit)
		p.atMost(service, serviceLimit)
	}
	return -p.solve(t)
}

func worstCaseByDual(t *testing.T, set *Set, passes []Pass) float64 {
	dual := set.Dual()
	p := program{cost: dual.Minutes}
	for j := range dual.Minutes {
		p.atMost(map[int]float64{j: 1}, 100) // gonum refuses a column without entries
	}
	for _, row := range dual.Rows {
		weight := 0.0
		for _, pass := range passes {
			switch {
			case pass.Link != row.Link:
			case pass.Serve:
				weight += row.Serve
			default:
				weight += row.Deadhead
			}
		}
		p.atMost(map[int]float64{row.Bound: -1, row.Budget: -1}, -weight)
	}
	return set.leastMinutes(passes) + p.solve(t)
}

func TestWorstCaseAndItsDualAgreeWithTheLP(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := drawNetwork(random)
		set, passes := n.set(), n.drawRoute(random, 5)
		want := n.worstCaseByLP(t, passes)
		if got := set.WorstCase(passes); math.Abs(got-want) > 1e-4 {
			t.Errorf("seed %d: the worst case is %g, and the LP's %g", seed, got, want)
		}
		if got := worstCaseByDual(t, set, passes); math.Abs(got-want) > 1e-4 {
			t.Errorf("seed %d: the dual gives %g, and the LP %g", seed, got, want)
		}
	}
}

func TestTrackerFollowsAChangingRoute(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		n := drawNetwork(random)
		set := n.set()
		tracker := set.NewTracker()
		check := func(held []Pass) {
			if got, want := tracker.WorstCase(), set.WorstCase(slices.Clone(held)); math.Abs(got-want) > 1e-9 {
				t.Fatalf("seed %d: the tracker has %g for %v, want %g", seed, got, held, want)
			}
		}
		for range 2 {
			passes := n.drawRoute(random, 6)
			for i, pass := range passes {
				tracker.Add(pass.Link, pass.Serve)
				check(passes[:i+1])
			}
			for i, pass := range passes[:len(passes)/2] {
				tracker.Remove(pass.Link, pass.Serve)
				check(passes[i+1:])
			}
			tracker.Reset()
			check(nil)
		}
	}
}

func TestScenariosAdmitEveryFeasibleRoute(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 2))
		n := drawNetwork(random)
		if seed%4 == 0 { // at θ = 1, (4.10) lets serving be the faster
			n.xi, n.phi = 0, 0.5
			for i := range n.nominal {
				n.theta[i], n.nominal[i].Service = 1, n.phi*n.nominal[i].Deadhead
			}
		}
		mostPasses := 1 + random.IntN(4)
		set, passes := n.set(), n.drawRoute(random, mostPasses)
		admitted := func(limit float64, covered, most int) bool {
			scenarios := set.Scenarios(limit, covered, most, most)
			return slices.ContainsFunc(scenarios, func(s Scenario) bool { return s.admits(passes) })
		}
		worst, covered := set.WorstCase(passes), mostPassesOfALink(passes)
		if !admitted(worst+1e-6, covered, 10000) || !admitted(worst+1e-6, 1, 1000) || !admitted(worst+1e-6, covered, 2) {
			t.Errorf("seed %d: no scenario admits %v at its worst case", seed, passes)
		}
		if covered <= 2 && n.phi >= 1 && admitted(worst-1e-6, 2, 10000) {
			t.Errorf("seed %d: a scenario admits %v, which passes no link three times, below its worst case", seed, passes)
		}
	}
}

func mostPassesOfALink(passes []Pass) int {
	counts, most := map[int]int{}, 1
	for _, pass := range passes {
		counts[pass.Link]++
		most = max(most, counts[pass.Link])
	}
	return most
}

// admits reports whether passes keep the scenario's limit and its spare minutes, with their repeats.
func (s Scenario) admits(passes []Pass) bool {
	var minutes, waste float64
	passed, served := map[int]bool{}, map[int]bool{}
	for _, pass := range passes {
		own, wasted, repeat := s.Deadhead[pass.Link], s.Waste.Deadhead[pass.Link], 0.0
		if pass.Serve {
			own, wasted, served[pass.Link] = s.Serve[pass.Link], s.Waste.Serve[pass.Link], true
		}
		if passed[pass.Link] && served[pass.Link] {
			repeat = s.Repeats[pass.Link].WithService
		} else if passed[pass.Link] {
			repeat = s.Repeats[pass.Link].Deadheading
		}
		passed[pass.Link], minutes, waste = true, minutes+own+repeat, waste+wasted+repeat
	}
	return minutes <= s.Limit && waste <= s.Spare
}

func TestWorstTravelDelaysKeepTheBudgetsAndReachTheWorstCase(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 3))
		n := drawNetwork(random)
		n.xi = 0
		set, passes := n.set(), n.drawRoute(random, 4)
		delays, left := set.WorstTravelDelays(passes), slices.Clone(set.Budgets)
		for i, link := range set.Links {
			left[link.Zone].Travel -= delays[i]
			if delays[i] < 0 || delays[i] > link.Most.Travel || left[link.Zone].Travel < -1e-9 {
				t.Errorf("seed %d: the delays %v leave the set at link %d", seed, delays, i)
			}
		}
		minutes := set.leastMinutes(passes)
		for _, pass := range passes {
			minutes += map[bool]float64{true: n.phi, false: 1}[pass.Serve] * delays[pass.Link]
		}
		if want := set.WorstCase(passes); math.Abs(minutes-want) > 1e-9 {
			t.Errorf("seed %d: the delays give %g, want %g", seed, minutes, want)
		}
	}
}

func TestOppositeLinksHaveDelaysOfTheirOwn(t *testing.T) {
	link := Link{Least: Times{Service: 20, Deadhead: 10}, Most: Delays{Travel: 6, Service: 2}, Required: true}
	set := New([]Link{link, link}, 2, func(int) float64 { return 0.5 })
	// The budget of 6 counts twice on one link passed twice, and once where two links share it.
	if twice, each := set.WorstCase([]Pass{{Link: 0}, {Link: 0}}), set.WorstCase([]Pass{{Link: 0}, {Link: 1}}); twice != 32 || each != 26 {
		t.Errorf("got %g and %g, want 32 and 26", twice, each)
	}
	if got := set.Subset([]int{1}).WorstCase([]Pass{{Link: 0, Serve: true}}); got != 34 || set.Longest(1).Service != 34 {
		t.Errorf("a subset gives %g, want the whole network's 34", got)
	}
	if got := set.ServedDelay(0, Delays{Travel: 12, Service: 4}); got != 14 {
		t.Errorf("serving both is delayed by %g, want 2·6 + 2", got)
	}
	if !set.BudgetsCanBind(100) || set.BudgetsCanBind(1) {
		t.Error("the budgets bind within 100 min, and not within 1")
	}
}
