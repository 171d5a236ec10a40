package generators

import (
	"slices"

	"example.com/arclab/internal/tol"
)

// shortTour orders spots by nearest neighbour and improves the tour by 2-opt, which leaves no crossing.
func shortTour(spots []spot) []int {
	tour := make([]int, len(spots))
	for i := range tour {
		tour[i] = i
	}
	for i := 1; i < len(tour); i++ {
		last := spots[tour[i-1]]
		for j := i + 1; j < len(tour); j++ {
			if last.squaredDistance(spots[tour[j]]) < last.squaredDistance(spots[tour[i]]) {
				tour[i], tour[j] = tour[j], tour[i]
			}
		}
	}
	for improveByTwoOpt(spots, tour) {
	}
	return tour
}

func improveByTwoOpt(spots []spot, tour []int) (improved bool) {
	for i := 1; i < len(tour); i++ {
		for j := i + 1; j < len(tour); j++ {
			a, b, c, d := spots[tour[i-1]], spots[tour[i]], spots[tour[j]], spots[tour[(j+1)%len(tour)]]
			if a.squaredDistance(c) >= a.squaredDistance(b) && b.squaredDistance(d) >= c.squaredDistance(d) {
				continue
			}
			if a.distance(c)+b.distance(d) < a.distance(b)+c.distance(d)-tol.Distance {
				slices.Reverse(tour[i : j+1])
				improved = true
			}
		}
	}
	return improved
}
