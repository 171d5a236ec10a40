package pricing

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/arclab/solvers/exact/internal/route"
)

// countPartitions tries every way to serve the tasks that are left with minRoutes to maxRoutes routes, for less than gap.
func countPartitions(routes []*route.Route, costs []float64, left []int32, minRoutes, maxRoutes int, gap float64) int {
	if gap <= 0 || maxRoutes < 0 {
		return 0
	}
	if len(left) == 0 && minRoutes <= 0 {
		return 1
	}
	count := 0
	for i, r := range routes {
		rest := slices.DeleteFunc(slices.Clone(left), func(task int32) bool { return slices.Contains(r.Tasks, task) })
		if len(left) > 0 && slices.Contains(r.Tasks, left[0]) && len(rest) == len(left)-len(r.Tasks) {
			count += countPartitions(routes, costs, rest, minRoutes-1, maxRoutes-1, gap-costs[i])
		}
	}
	return count
}

func TestPartitionSearchVisitsEachPartitionWithinTheGapOnce(t *testing.T) {
	all := []int32{0, 1, 2, 63, 64, 65, 66, 130} // in three words
	total, keptPace := 0, 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		var routes []*route.Route
		var costs []float64
		for range 70 {
			r := &route.Route{}
			for _, i := range random.Perm(len(all))[:1+random.IntN(4)] {
				r.Tasks = append(r.Tasks, all[i])
			}
			routes, costs = append(routes, r), append(costs, float64(random.IntN(8)))
		}
		left := all[seed%2:]
		search := PartitionSearch{Uncovered: route.NewSet(131), MinRoutes: random.IntN(5), MaxRoutes: 4 + random.IntN(3), Gap: 12.5, MaxWork: math.MaxInt}
		for _, task := range left {
			search.Uncovered.Add(int(task))
		}
		visited := map[string]int{}
		search.Visit = func(partition []*route.Route) (float64, error) {
			var indices []int
			for _, r := range partition {
				indices = append(indices, slices.Index(routes, r))
			}
			if slices.Sort(indices); len(partition) >= search.MinRoutes {
				visited[fmt.Sprint(indices)]++
			}
			return search.Gap, nil
		}
		limited, paced := search, search
		err := search.Run(t.Context(), routes, costs)
		want, visits := countPartitions(routes, costs, left, search.MinRoutes, search.MaxRoutes, search.Gap), 0
		for _, count := range visited {
			visits += count
		}
		if err != nil || len(visited) != want || visits != want {
			t.Fatalf("seed %d: %d visits of %d partitions, and there are %d (%v)", seed, visits, len(visited), want, err)
		}
		if limited.MaxWork = 0; !errors.Is(limited.Run(t.Context(), routes, costs), ErrTooLarge) {
			t.Errorf("seed %d: the search has ignored its limit", seed)
		}
		if paced.MaxWork = search.Work * 3 / 4; paced.Run(t.Context(), routes, costs) == nil {
			keptPace++
		}
		total += want
	}
	if keptPace < 30 {
		t.Errorf("only %d of 60 searches went on to their end with three quarters of the work that they need", keptPace)
	}
	if total == 0 {
		t.Error("no instance had a partition")
	}
}
