package exact

import (
	"context"
	"errors"
	"log/slog"
	"strconv"

	"example.com/arclab/internal/tol"
	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers/bc"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/preset"
	"example.com/arclab/solvers/internal/share"
)

// A small fleet is the hardest case for pricing, above all with long routes or small budgets. It is the easiest case for the
// vehicle-indexed model, whose rows hold the worst case exactly. So there the solver bc takes turns with the trees.

// errProvenByBranchAndCut ends the trees' work, since bc has the answer.
var errProvenByBranchAndCut = errors.New("branch-and-cut has finished the proof")

// branchAndCut is a run of the solver bc that waits between its turns.
type branchAndCut struct {
	*share.Guest
	// solution is nil until bc has finished, and if it has failed.
	solution *problem.Solution
	finished bool
}

// likelyFleet is the incumbent's, or without one the least that there can be.
func (r *run) likelyFleet() int {
	if r.incumbent == nil {
		return r.model.FleetForService()
	}
	return r.incumbent.Vehicles
}

func (r *run) routesServeAtLeast(tasks int) bool {
	return len(r.model.Required) >= tasks*r.likelyFleet()
}

func (r *run) tooLongToPrice() bool {
	return r.incumbent != nil && r.routesServeAtLeast(tuning.TooLongToPrice)
}

func (r *run) suitsBranchAndCut() bool {
	vehicles := r.likelyFleet()
	size := vehicles * len(r.model.Links)
	switch {
	case r.config.Options["ties"] == "lexicographic": // breaking ties needs the trees' own proof
		return false
	case r.tooLongToPrice():
		return size <= tuning.MaxLeadingBranchAndCutSize && len(r.model.Links) <= tuning.MaxLeadingLinks
	case r.routesServeAtLeast(tuning.LongRoute):
		return size <= tuning.MaxBranchAndCutSize && vehicles <= tuning.FewVehicles+1
	default:
		return size <= tuning.MaxBranchAndCutSize && vehicles <= tuning.FewVehicles
	}
}

func (r *run) branchAndCutWantsTurns() bool {
	if r.guest == nil {
		return r.suitsBranchAndCut()
	}
	return !r.guest.finished
}

// giveBranchAndCutItsTurn lets bc catch up with its share of the work, booked or not, if the instance suits it.
func (r *run) giveBranchAndCutItsTurn(ctx context.Context, unbooked int) error {
	own := r.effort.total() + unbooked - tuning.EasyWork
	if own <= 0 || !r.branchAndCutWantsTurns() {
		return nil
	}
	if r.guest == nil {
		r.startBranchAndCut(ctx)
	}
	guest, due := r.guest, min(own, tuning.EqualTurnsWork)+own/tuning.LaterTurnsDivisor
	if r.tooLongToPrice() {
		due = tuning.LeadingTurnsFactor * own
		r.effort.leader = due
	}
	if guest.finished = guest.RunTo(due); !guest.finished || guest.solution == nil {
		return nil // if bc has failed, the trees go on alone
	}
	r.log.Debug("branch-and-cut", "status", guest.solution.Status, "after", r.log.elapsed())
	if guest.solution.Status == problem.Optimal || guest.solution.Status == problem.Infeasible {
		return errProvenByBranchAndCut
	}
	return nil
}

// startBranchAndCut prepares bc, which starts from the incumbent.
func (r *run) startBranchAndCut(ctx context.Context) {
	solver, config, guest := bc.Solver(), r.config, &branchAndCut{}
	config.Log, config.MemoryLimit = slog.New(slog.DiscardHandler), config.MemoryLimit/tuning.LPMemoryDivisor
	if r.incumbent != nil {
		ctx = preset.With(ctx, r.model.Routes(r.incumbent.Walks))
	}
	guest.Guest = share.NewGuest(ctx, func(ctx context.Context) {
		options, err := option.Resolve(solver.Options, option.Values{"start": strconv.FormatBool(r.incumbent != nil)})
		if config.Options = options; err == nil {
			guest.solution, err = solver.Solve(ctx, r.model.Instance, config)
		}
		if err != nil {
			guest.solution = nil
			r.log.Info("branch-and-cut has failed", "error", err)
		}
	})
	r.guest = guest
}

// endBranchAndCut stops bc, offers its routes, and returns its answer. That is nil if it has not run or has failed.
func (r *run) endBranchAndCut() *problem.Solution {
	guest := r.guest
	if guest == nil {
		return nil
	}
	r.guest = nil
	guest.Close()
	if guest.solution == nil {
		return nil
	}
	r.counts.addBranchAndCut(guest.solution)
	if guest.solution.Solved() {
		r.offer(r.model.Verify(r.model.Walks(guest.solution.Routes)), "bc")
	}
	return guest.solution
}

// takeHigherBound gives an unproven solution the bound that bc has reached, if that is higher. other may be nil.
func takeHigherBound(solution, other *problem.Solution) {
	if other != nil && other.Bound != nil && solution.Status == problem.Feasible && *other.Bound > *solution.Bound &&
		!tol.Proves(*other.Bound, *solution.Cost) {
		solution.Bound = other.Bound
	}
}
