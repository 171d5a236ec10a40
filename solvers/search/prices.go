package search

import (
	"math"

	"example.com/arclab/internal/tol"
)

const (
	// The prices of breaches move by up to priceStep a period, so that about feasibleShare of the states are feasible.
	feasibleShare = 0.4
	priceStep     = 1.2
	// A breach the size of a typical task is priced at these multiples of that task's cost.
	lowestPrice   = 0.5
	startingPrice = 10
	highestPrice  = 100
	// A run that is late in finding anything feasible raises its prices so many times faster, and higher.
	urgentSpeed   = 4
	urgentCeiling = 20
	// A breach counts as this share of a typical task more than it is, so that no breach is nearly free.
	breachFloor = 0.02
)

// score is a solution's cost without the offset, and its breaches.
type score struct{ cost, lateness, shortfall float64 }

func (s score) feasible() bool { return s.lateness == 0 && s.shortfall == 0 }

// lateness returns the priced measure of a route's overtime.
func (n *network) lateness(overtime float64) float64 {
	if overtime <= 0 {
		return 0
	}
	return overtime + breachFloor*n.workUnit
}

// shortfall measures how far a sector is from (3.9), in arcs.
func (n *network) shortfall(served, outside int) float64 {
	excess := float64(outside) - (1-n.Params.ServiceLevel)*float64(served)
	if excess <= tol.Count || outside == 0 {
		return 0
	}
	return excess + breachFloor
}

// breach measures infeasibility in typical tasks.
func (n *network) breach(sc score) float64 { return sc.lateness/n.workUnit + sc.shortfall }

// prices are those of a minute of overtime and of an arc beyond the service level.
type prices struct{ overtimePrice, shortfallPrice float64 }

func (p prices) price(sc score) float64 {
	return sc.cost + p.overtimePrice*sc.lateness + p.shortfallPrice*sc.shortfall
}

func (s *state) pricesOf(taskPrice float64) prices { return prices{taskPrice / s.workUnit, taskPrice} }

func (s *state) startingPrices() prices {
	return s.pricesOf(max(startingPrice*s.costUnit, s.lowestTaskPrice()) + s.surcharge)
}

// prohibitivePrices make any breach dearer than a vehicle of its own.
func (s *state) prohibitivePrices() prices {
	return s.pricesOf(1e3 * (s.DepotCost + s.VehicleCost + s.dearestTrip + s.costUnit))
}

// lowestTaskPrice keeps it from paying to load one vehicle with the work of two.
func (s *state) lowestTaskPrice() float64 {
	return max(lowestPrice*s.costUnit, 2*s.VehicleCost*min(1, s.workUnit/s.limit))
}

// adjustPrices takes the shares of recent states that were in time and met the service level.
func (s *state) adjustPrices(inTime, inReach float64, urgent bool) {
	speed, highest := 1.0, highestPrice*s.costUnit+s.VehicleCost
	if urgent {
		speed, highest = urgentSpeed, urgentCeiling*highest
	}
	adjust := func(taskPrice, feasible float64) float64 {
		taskPrice *= math.Pow(priceStep, speed*(feasibleShare-feasible))
		return min(max(taskPrice, s.lowestTaskPrice()), highest+s.surcharge)
	}
	s.prices = prices{adjust(s.overtimePrice*s.workUnit, inTime) / s.workUnit, adjust(s.shortfallPrice, inReach)}
}
