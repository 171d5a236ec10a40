package tsa

import (
	"cmp"
	"math"

	"example.com/arclab/internal/tol"
)

// offer is what it means to assign one cluster to one site.
type offer struct {
	load
	// approach is the cost of the cheapest round trip from the site to the cluster's tour.
	// It is infinite if there is none.
	approach float64
}

// offers returns the offers by cluster and site.
func (r *run) offers(clusters []cluster) [][]offer {
	offers := make([][]offer, len(clusters))
	for c, cluster := range clusters {
		for s, site := range r.sites {
			o := offer{approach: math.Inf(1)}
			for _, link := range cluster.links {
				tail := r.Links[link].Tail
				o = offer{o.plus(r.loadOf(s, link)), min(o.approach, site.costOut[tail]+site.costBack[tail])}
			}
			offers[c] = append(offers[c], o)
		}
	}
	return offers
}

// assign is stage 2 (§3.3.2). It returns each cluster's site.
func (r *run) assign(offers [][]offer) []int {
	siteOf := make([]int, len(offers))
	for c, row := range offers {
		var best []int
		for s, o := range row {
			order := -1
			if len(best) > 0 {
				order = r.compareOffers(o, row[best[0]])
			}
			switch {
			case math.IsInf(o.approach, 1):
			case order < 0:
				best = append(best[:0], s)
			case order == 0:
				best = append(best, s)
			}
		}
		siteOf[c] = best[r.random.IntN(len(best))]
	}
	return siteOf
}

// compareOffers ranks two offers for one cluster: those that meet the service level by their
// penalty (step 3), and after them the others by their service level (step 2).
func (r *run) compareOffers(a, b offer) int {
	if order := cmp.Compare(r.shortfall(a.load), r.shortfall(b.load)); order != 0 || tol.SameCost(a.penalty, b.penalty) {
		return order
	}
	return cmp.Compare(a.penalty, b.penalty)
}
