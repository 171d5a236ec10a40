package tsa

import (
	"context"
	"fmt"
	"strconv"

	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/bc"
	"example.com/arclab/solvers/internal/share"
	"example.com/arclab/solvers/search"
)

// Under a time limit, each sector leaves the rest of its time in reserve.
const routingShare = 0.8

// route is the post-algorithm (§3.3.3). It routes each sector afresh, with as many vehicles as
// the trips from the depot make necessary. If there is no answer, fault says why.
func (r *run) route(ctx context.Context, s *sectoring) (routes []problem.Route, fault string, err error) {
	routes, fault, err = r.routeSectors(ctx, s, r.VehicleCost)
	_, available := r.FleetRange()
	if len(routes) > available {
		// Dear vehicles make each sector use as few as it can.
		dear := r.VehicleCost + 1
		for _, link := range r.Links {
			dear += 2 * link.Cost
		}
		routes, fault, err = r.routeSectors(ctx, s, dear)
	}
	if len(routes) > available {
		return nil, fmt.Sprintf("its sectors need %d vehicles, and %d are available", len(routes), available), nil
	}
	return routes, fault, err
}

func (r *run) routeSectors(ctx context.Context, s *sectoring, vehicleCost float64) (routes []problem.Route, fault string, err error) {
	left := len(r.Required)
	for _, site := range s.open() {
		sector := s.instance(site)
		sector.Params.VehicleCost = vehicleCost
		solution, err := r.routeSector(ctx, sector, routingShare*float64(s.loads[site].arcs)/float64(left))
		if err != nil {
			return nil, "", fmt.Errorf("routing the sector of depot %d: %w", sector.Sites[0], err)
		}
		r.cutShort(solution.Stop)
		if !solution.Solved() {
			return nil, fmt.Sprintf("no routes were found for the sector of depot %d", sector.Sites[0]), nil
		}
		r.config.Log.Info("routed a sector", "depot", sector.Sites[0], "arcs", s.loads[site].arcs,
			"vehicles", len(solution.Routes), "status", solution.Status, "seconds", solution.Seconds)
		routes, left = append(routes, solution.Routes...), left-s.loads[site].arcs
	}
	return routes, "", nil
}

// routeSector may take the given part of the time that is left.
func (r *run) routeSector(ctx context.Context, sector *problem.Instance, part float64) (*problem.Solution, error) {
	limited, release := share.OfTime(ctx, part)
	defer release()
	config := solvers.Config{MemoryLimit: r.config.MemoryLimit, Seed: r.config.Seed}
	config.Options = option.Values{"nodes": strconv.Itoa(r.nodeBudget(sector))}
	solution, err := solvers.Run(limited, bc.Solver(), sector, config)
	if err != nil || solution.Solved() || solution.Stop != problem.StopTimeLimit {
		return solution, err
	}
	// The sector's time ran out before it had any routes. Rough ones keep the other sectors' work.
	r.cutShort(solution.Stop)
	config.Options = option.Values{"iterations": "100"}
	return solvers.Run(ctx, search.Solver(), sector, config)
}

// nodeBudget divides the work by the size of the sector's vehicle-indexed LP, which sets the cost of a node.
func (r *run) nodeBudget(sector *problem.Instance) int {
	minutes := 0.0
	for i, link := range sector.Links {
		if link.Required {
			minutes += sector.ServiceTime(i)
		}
	}
	vehicles := 1 + int(minutes/r.Params.Duration)
	return max(1, r.config.Options.Int("work")/(len(sector.Links)*vehicles))
}

// instance returns the routing problem of one sector. Its vehicles may deadhead anywhere.
// The depot's cost and the penalties are settled already.
func (s *sectoring) instance(site int) *problem.Instance {
	in := s.Instance.Clone()
	in.Sites = in.Sites[site : site+1]
	for _, link := range s.Required {
		in.Links[link].Required = s.siteOf[link] == site
	}
	in.Params.DepotCost, in.Params.PenaltyCost, in.Params.ServiceLevel = 0, 0, 0
	in.Params.Offset, in.Params.Vehicles = 0, 0
	return in
}
