package pricing

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// PartitionSearch lists the ways to serve each task once with a pool's routes, by depth-first search without an LP.
// Where the routes are few it is far faster than a search tree, whose every node takes many LP solves.
type PartitionSearch struct {
	// Uncovered holds the tasks to serve.
	Uncovered route.Set
	// MinRoutes and MaxRoutes limit the routes of a partition, and Gap the sum of their reduced costs.
	MinRoutes, MaxRoutes int
	Gap                  float64
	// Visit is given each partition. It returns the gap from then on.
	Visit func(routes []*route.Route) (gap float64, err error)
	// Work is the effort so far. Past MaxWork the result is [ErrTooLarge]. That limit rises with progress,
	// so a hopeless search ends early and one that keeps pace goes on.
	Work, MaxWork int

	routes []*route.Route
	// sets holds the tasks of each route, one after another.
	sets   []uint64
	chosen []*route.Route
	// progress is the share of the choices of a first route that are finished.
	progress float64
	// stack holds the candidates of each level of the search, one after another.
	stack []candidate
	// counts and shares are room for survey, by task.
	counts []int32
	shares []float64
}

// candidate is a route that fits those chosen. firstTasks is the first word of its set of tasks.
type candidate struct {
	reducedCost float64
	firstTasks  uint64
	index       int32
}

// Run searches routes, given a reduced cost for each. None of these may be negative.
func (s *PartitionSearch) Run(ctx context.Context, routes []*route.Route, reducedCosts []float64) error {
	words := len(s.Uncovered)
	s.routes, s.sets = routes, make([]uint64, words*len(routes))
	s.counts, s.shares = make([]int32, 64*words), make([]float64, 64*words)
	for i, r := range routes {
		set := s.set(int32(i))
		for _, task := range r.Tasks {
			set.Add(int(task))
		}
		if reducedCosts[i] < s.Gap && r.Serves(s.Uncovered) == len(r.Tasks) {
			s.stack = append(s.stack, candidate{reducedCosts[i], set[0], int32(i)})
		}
	}
	slices.SortFunc(s.stack, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.reducedCost, b.reducedCost), int(a.index-b.index))
	})
	s.Work += tuning.WorkPerLabel * len(routes)
	return s.explore(ctx, s.stack, 0, s.Uncovered.Len())
}

func (s *PartitionSearch) set(index int32) route.Set {
	words := len(s.Uncovered)
	return s.sets[int(index)*words : int(index+1)*words]
}

// explore completes the chosen routes, whose reduced costs add up to spent and which leave so many tasks.
// The candidates are in rising order of reduced cost.
func (s *PartitionSearch) explore(ctx context.Context, candidates []candidate, spent float64, tasks int) error {
	if tasks == 0 {
		gap, err := s.Visit(s.chosen)
		s.Gap = gap
		return err
	}
	if s.Work-int(tuning.PoolSearchCredit*s.progress) > s.MaxWork || ctx.Err() != nil {
		return cmp.Or(ctx.Err(), ErrTooLarge)
	}
	rarest, least, fewestRoutes := s.survey(candidates, tasks)
	fewestRoutes = max(fewestRoutes, s.MinRoutes-len(s.chosen))
	if spent+least >= s.Gap || len(s.chosen)+fewestRoutes > s.MaxRoutes {
		return nil
	}
	// Some route serves the rarest task. Also, the cheapest of the routes to come costs at most their mean.
	// It branches on whichever of the two leaves fewer choices.
	belowMean := func(c candidate) bool { return spent+float64(fewestRoutes)*c.reducedCost < s.Gap }
	choices := sort.Search(int(s.counts[rarest]), func(i int) bool { return !belowMean(candidates[i]) })
	onCheapest := choices < int(s.counts[rarest])
	for place, c := range candidates {
		if spent+c.reducedCost >= s.Gap || onCheapest && !belowMean(c) {
			break
		}
		others := candidates
		if onCheapest {
			others = candidates[place+1:]
		} else if !s.set(c.index).Has(rarest) {
			continue
		}
		if err := s.choose(ctx, c, others, spent+c.reducedCost, tasks-len(s.routes[c.index].Tasks)); err != nil {
			return err
		}
		if len(s.chosen) == 0 {
			s.progress += 1 / float64(choices)
		}
	}
	return nil
}

// choose explores the partitions that have c, and otherwise routes among others.
func (s *PartitionSearch) choose(ctx context.Context, c candidate, others []candidate, spent float64, tasks int) error {
	start, own, left := len(s.stack), s.set(c.index), s.Gap-spent
	place := 0
	for ; place < len(others) && others[place].reducedCost < left; place++ {
		if other := &others[place]; other.firstTasks&c.firstTasks == 0 && !own[1:].Meets(s.set(other.index)[1:]) {
			s.stack = append(s.stack, *other)
		}
	}
	s.Work += tuning.WorkPerLabel + tuning.WorkPerShift*place
	s.chosen = append(s.chosen, s.routes[c.index])
	err := s.explore(ctx, s.stack[start:], spent, tasks)
	s.chosen, s.stack = s.chosen[:len(s.chosen)-1], s.stack[:start]
	return err
}

// survey returns the task that the fewest candidates serve, and lower bounds on the reduced cost and on the number of routes
// that so many tasks need. The first gives each task the least share that it can have of a route's reduced cost.
func (s *PartitionSearch) survey(candidates []candidate, tasks int) (rarest int, least float64, fewestRoutes int) {
	clear(s.counts)
	longest := 1
	for _, c := range candidates {
		served := s.routes[c.index].Tasks
		longest = max(longest, len(served))
		share := c.reducedCost / float64(len(served))
		for _, task := range served {
			if s.counts[task]++; s.counts[task] == 1 || share < s.shares[task] {
				s.shares[task] = share
			}
		}
		s.Work += tuning.WorkPerExtension + tuning.WorkPerShift*len(served)
	}
	rarest, fewestRoutes = -1, (tasks+longest-1)/longest
	for task, count := range s.counts {
		if count > 0 {
			tasks, least = tasks-1, least+s.shares[task]
			if rarest < 0 || count < s.counts[rarest] {
				rarest = task
			}
		}
	}
	if tasks > 0 {
		least = math.Inf(1)
	}
	return rarest, least, fewestRoutes
}
