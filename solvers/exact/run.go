package exact

import (
	"context"
	"log/slog"
	"math"
	"math/rand/v2"
	"time"

	"example.com/arclab/internal/tol"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/exact/internal/pricing"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/highs"
	"example.com/arclab/solvers/internal/model"
)

// run is one solve. It holds the incumbent and the tools that its search trees share, and decides which tree works next.
type run struct {
	model   *model.Model
	config  solvers.Config
	log     progressLog
	lp      *highs.Model
	checker *route.Checker
	// pricer is nil where the instance is too large to price.
	pricer *pricing.Pricer
	// ngSets are the initial ones, built on first use.
	ngSets *pricing.NGSets
	random *rand.Rand

	// incumbent is the best solution so far, or nil.
	incumbent *model.Candidate
	// improved is told of each new incumbent: see [model.Prove].
	improved func(*model.Candidate)
	// fleetTree minimises the number of vehicles and costTree the cost. Each is nil until it is needed.
	fleetTree, costTree *searchTree
	// earlierBound is the lower bound of the cost trees that were replaced. Each of them covered all
	// the fleet sizes that the present one does.
	earlierBound float64

	effort effort
	counts *counts
	// guest is the solver bc, once it has been called.
	guest *branchAndCut
	// whyOpen says why a node had to be left unsolved, if one was.
	whyOpen string
}

// progressLog is a logger that knows when the run began. The time is only ever logged.
type progressLog struct {
	*slog.Logger
	started time.Time
}

func (l progressLog) elapsed() time.Duration { return time.Since(l.started).Round(time.Millisecond) }

// Values of the HiGHS options that the master LP sets.
const (
	// devexPricing replaces steepest edge, which would compute its weights anew for every short re-solve.
	devexPricing = "1"
	noScaling    = "0"
)

func newRun(m *model.Model, config solvers.Config, done *counts) (*run, error) {
	r := &run{
		model: m, config: config, log: progressLog{config.Log, time.Now()}, checker: route.NewChecker(m),
		random: rand.New(rand.NewPCG(config.Seed, 0)), counts: done,
	}
	if len(m.Required) <= tuning.MaxTasks && m.Graph.Nodes() <= tuning.MaxNodes {
		r.pricer = pricing.New(m)
	}
	lp, err := r.openLP()
	if err != nil {
		return nil, err
	}
	lp.SetOption("simplex_dual_edge_weight_strategy", devexPricing)
	lp.SetOption("simplex_scale_strategy", noScaling)
	r.lp = lp
	return r, nil
}

func (r *run) openLP() (*highs.Model, error) {
	return highs.Open(r.config.MemoryLimit / tuning.LPMemoryDivisor)
}

func (r *run) close() {
	r.fleetTree.close()
	r.costTree.close()
	r.lp.Close()
}

func (r *run) initialNGSets() *pricing.NGSets {
	if r.ngSets == nil {
		size := tuning.InitialNGSize
		if r.pricer.HasBudgeted() {
			size = tuning.BudgetedNGSize
		}
		r.ngSets = pricing.NewNGSets(r.model, size)
	}
	return r.ngSets
}

// offer makes c the incumbent if it is better, and passes it on to the trees. c may be nil.
func (r *run) offer(c *model.Candidate, source string) {
	if c == nil {
		return
	}
	if r.model.Improves(c, r.incumbent) {
		r.incumbent = c
		r.effort.improved()
		r.log.Info("solution", "cost", r.model.InstanceCost(c.Cost), "vehicles", c.Vehicles, "from", source, "after", r.log.elapsed())
		r.config.ReportRoutes(r.model.Routes(c.Walks))
		r.improved(c)
	}
	for _, t := range []*searchTree{r.fleetTree, r.costTree} {
		if t != nil {
			t.goal.update(c)
		}
	}
}

// optimise settles feasibility, then the size of a minimal fleet, then the cost. While the fleet is
// unproven the two trees take turns, so that a run stopped by its time limit has a bound on the cost.
func (r *run) optimise(ctx context.Context) error {
	if err := r.search(ctx); err != nil {
		return err
	}
	if r.incumbent == nil || r.model.MinimisesFleet() {
		r.fleetTree = newSearchTree(r, r.fleetGoal())
	}
	for ctx.Err() == nil && !r.proven() {
		if r.incumbent != nil && r.needsNewCostTree() {
			r.earlierBound = r.lowerBound()
			r.costTree.close()
			r.costTree = newSearchTree(r, r.costGoal())
			continue // the root's trivial bound may be a proof already
		}
		next := r.nextTree()
		if next == nil {
			return r.finishWithoutTrees(ctx)
		}
		if err := next.step(ctx); err != nil {
			return err
		}
	}
	return nil
}

// finishWithoutTrees gives the metaheuristic the time that is left once the trees can do no more. It takes turns with bc
// for as long as that may find a proof.
func (r *run) finishWithoutTrees(ctx context.Context) error {
	for ctx.Err() == nil && r.branchAndCutWantsTurns() {
		r.effort.trees += tuning.IdleWork
		if err := r.giveBranchAndCutItsTurn(ctx, 0); err != nil {
			return err
		}
		if err := r.search(ctx); err != nil || r.proven() {
			return err
		}
	}
	return r.searchFor(ctx, 0, r.freshSeed())
}

// needsNewCostTree reports whether there is no cost tree for the incumbent's fleet, or some of the smaller
// fleets that the tree also covers were ruled out while it had done little work.
func (r *run) needsNewCostTree() bool {
	if !r.costTreeIsCurrent() {
		return true
	}
	return r.model.MinimisesFleet() && r.costTree.goal.minFleet < r.fewestVehicles() && r.costTree.meter.work < tuning.CostRestartWork
}

// fewestVehicles returns the fleet tree's bound.
func (r *run) fewestVehicles() int { return int(tol.Ceil(r.fleetTree.lowerBound())) }

func (r *run) costTreeIsCurrent() bool {
	return r.costTree != nil && (!r.model.MinimisesFleet() || r.incumbent.Vehicles == r.costTree.goal.maxFleet)
}

// nextTree returns the tree whose turn it is, or nil if neither has an open node.
func (r *run) nextTree() *searchTree {
	fleetOpen := !r.fleetProven() && r.fleetTree.open()
	costOpen := r.costTree != nil && r.costTree.open()
	switch {
	case costOpen && r.costTree.nodes.Expanded() == 0:
		return r.costTree // its root is a compact relaxation, which gives a bound quickly
	case fleetOpen && (!costOpen || r.fleetTree.meter.work <= tuning.FleetHeadStart+r.costTree.meter.work):
		return r.fleetTree
	case costOpen:
		return r.costTree
	default:
		return nil
	}
}

// fleetProven reports whether feasibility is decided and, where the fleet is minimised, its size too.
func (r *run) fleetProven() bool {
	if r.incumbent != nil && !r.model.MinimisesFleet() {
		return true
	}
	return r.fleetTree != nil && r.fleetTree.finished()
}

// proven reports whether the incumbent is optimal, or there is none and the instance is infeasible.
func (r *run) proven() bool {
	return r.fleetProven() && (r.incumbent == nil || r.costTreeIsCurrent() && r.costTree.finished())
}

// lowerBound returns a lower bound on the optimal cost, +Inf if the instance is infeasible.
func (r *run) lowerBound() float64 {
	switch {
	case r.incumbent == nil && r.fleetProven():
		return math.Inf(1)
	case r.costTree != nil:
		return max(r.earlierBound, r.costTree.lowerBound())
	default:
		return r.earlierBound
	}
}

// designsSectors reports whether depots are to be chosen, each with its sector. That says nothing of the links'
// directions or of uncertainty.
func designsSectors(m *model.Model) bool { return m.Instance.Has(problem.DepotChoice) }
