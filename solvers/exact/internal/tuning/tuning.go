// Package tuning holds the tuning constants of the solver exact, each with its reason.
//
// They steer speed and memory. None can make a bound invalid, though a limit that is reached can
// leave a node open and so prevent a proof. Numerical tolerances are in package tol.
package tuning

// Work is the solver's deterministic clock. Each operation adds a fixed amount, of about the
// nanoseconds that it takes. Decisions read work and never real time, so a run repeats exactly.
const (
	// Second is the work that takes about a second.
	Second = 1_000_000_000

	// An LP solve counts WorkPerPivot × (pivots + SetUpPivots) × (columns + RowWeight × rows).
	WorkPerPivot, SetUpPivots, RowWeight = 60, 20, 4
	// WorkPerCoefficient is for computing one route's coefficient in one row.
	WorkPerCoefficient = 15
	// WorkPerSeparation is for one call of the parity and capacity separator, times nodes × links.
	WorkPerSeparation = 1500

	// WorkPerLabel is for storing a label, and WorkPerExtension for looking at one move.
	WorkPerLabel, WorkPerExtension = 150, 15
	// WorkPerShift is for passing over one label or route in a scan.
	WorkPerShift = 2
	// WorkPerCutStates is for comparing the subset-row states of two labels.
	WorkPerCutStates = 10
	// WorkPerGraphArc is for listing the extensions along one arc, and WorkPerRoute for building a route.
	WorkPerGraphArc, WorkPerRoute = 100, 500
	// In enumeration, WorkPerCompletion is for a completion bound and WorkPerElementaryLabel for storing or sorting a label.
	WorkPerCompletion, WorkPerElementaryLabel = 80, 150
	// WorkPerJoinedRoute is for looking up the tasks of two halves among the routes found.
	WorkPerJoinedRoute = 40
	// Pricing one route of a pool counts WorkPerPoolRoute + subset rows / PoolSubsetsPerWork.
	WorkPerPoolRoute, PoolSubsetsPerWork = 10, 8

	// WorkPerWalkNode is for one node of the branch and bound that finds a robust walk.
	WorkPerWalkNode = 1500
	// WorkPerVerifiedLink is for verifying a solution, times the links.
	WorkPerVerifiedLink = 1000
	// WorkPerSearchIteration is for one iteration of the metaheuristic.
	WorkPerSearchIteration = 6000

	// LabelsPerPoll and WalkNodesPerPoll space the checks of the context, which cost more than a step.
	LabelsPerPoll, WalkNodesPerPoll = 2048, 1024
)

// Sizes and the search trees.
const (
	// EasyWork is the work after which bc and the early second search start, so that an easy instance does without them.
	EasyWork = Second / 20
	// MaxTasks and MaxNodes limit column generation, whose LP is too slow beyond them. A larger instance
	// gets the metaheuristic's solution and the bound of the compact relaxation.
	MaxTasks, MaxNodes = 600, 2 * MaxTasks
	// MaxSitesTimesLinks is the size from which one solve of the depot relaxation takes minutes.
	MaxSitesTimesLinks = 50_000
	// LPMemoryDivisor gives an LP this fraction of the memory limit. Labels and pools need the rest.
	LPMemoryDivisor = 2

	// FleetHeadStart is the work that the fleet tree gets before it takes turns with the cost tree,
	// whose work is lost if a smaller fleet turns up.
	FleetHeadStart = 5 * Second
	// MaxCompactFleet is the fleet that the service alone needs, up to which the one-index relaxation bounds the
	// fleet. It lets all vehicles share one budget, so it is weak for many.
	MaxCompactFleet = 6
	// CostRestartWork is the work up to which the cost tree restarts once the bound on the fleet has risen.
	// That tightens its LP, and little is thrown away.
	CostRestartWork = Second
	// WaitingGapShare is the share of the tree's gap by which a node's bound must pass the least, for the node to wait
	// for its turn again. Taking it up anew costs one pricing.
	WaitingGapShare = 0.25
	// ProbeNodes is how many LPs of the depot relaxation may try to spare a node its column generation, which takes a hundred.
	ProbeNodes = 40
	// MaxCachedRoutes caps the routes kept to start the LP of another set of depots, so that this LP stays small.
	MaxCachedRoutes = 1500
)

// The restricted master problem.
const (
	// InitialBigM is the first cost of an artificial column, in average routes. Few tasks are worth
	// two routes, and a low value keeps the first duals small.
	InitialBigM = 2
	// BigMGrowth multiplies that cost while artificial columns stay in the solution, so that few raises are needed.
	BigMGrowth = 10
	// MaxBigM, times the upper bound, is where rounding errors drown the true costs.
	MaxBigM = 1e7
	// A node whose LP fails starts again up to MaxRestarts times. RestartBigMFactor changes the cost of the
	// artificial columns each time, so that no try repeats the one before.
	MaxRestarts, RestartBigMFactor = 3, 0.7

	// The LP's target size is BaseColumns + ColumnsPerRow × rows: a basis and some spare columns, for quick pivots.
	BaseColumns, ColumnsPerRow = 100, 2
	// ColumnOverflow is how many times that size the LP may reach, so that it need not shrink at each iteration.
	ColumnOverflow = 2
	// One pricing adds up to BaseNewColumns + tasks / TasksPerNewColumn routes, since one route at a time
	// would take many LP solves. A pool gives PoolColumnFactor times as many, at no extra cost.
	BaseNewColumns, TasksPerNewColumn, PoolColumnFactor = 50, 2, 2
)

// Column generation.
const (
	// The smoothing factor α starts at MaxSmoothing and stays above MinSmoothing. The duals of a
	// set-partitioning LP oscillate, so they get at most half the weight.
	MinSmoothing, MaxSmoothing = 0.5, 0.9
	// α rises by SmoothingRise after a pricing that finds columns, and falls by SmoothingFall after
	// a mispricing. The fall is larger, since a mispricing wastes a whole labelling.
	SmoothingRise, SmoothingFall = 0.02, 0.05
	// SmoothedAttempts is the number of mispricings in a row after which the LP's own duals are priced.
	SmoothedAttempts = 2
	// They are also priced, every other time, after an iteration that gains less than SettledGapShare of the gap.
	SettledGapShare = 0.01

	// ConvergedGapShare ends column generation once the Lagrangian bound is within this share of
	// (cutoff − LP value) of the LP value. The last iterations are the slowest, and gain the least.
	ConvergedGapShare = 0.04

	// NarrowBeam and WideBeam are the labels kept at a node by the two pricing heuristics, which
	// find most columns for a fraction of the work of exact pricing.
	NarrowBeam, WideBeam = 1, 10
	// Pricing chooses its columns among CandidatesPerColumn times as many. It avoids a task that is in ColumnsPerTask of them.
	CandidatesPerColumn, ColumnsPerTask = 4, 8
	// CostlyPricingWork is the work of an exact pricing from which the next iteration tries a heuristic first.
	// Below it the LP takes longer than pricing, so fewer iterations matter more.
	CostlyPricingWork = Second / 200
)

// Labelling.
const (
	// MaxLabellingWork and MaxLabels are where a pricing gives up, for time and for memory.
	MaxLabellingWork, MaxLabels = 10 * Second, 1_500_000
	// TimeSlots is the resolution of the tables of bounds by time. More slots give tighter bounds,
	// but the tables are cleared for every labelling.
	TimeSlots = 128
	// UsualMoves is the room that a route is first given.
	UsualMoves = 32
	// TieWeight lets a second resource order the ties in a queue, so that dominating labels tend to come first.
	TieWeight = 1e-9

	// InitialNGSize is the size of an ng-set at the root, and MaxNGSize that to which rounds of cuts
	// may grow it. Larger sets raise the bound, and each member can double the labels.
	InitialNGSize, MaxNGSize = 10, 24
	// BudgetedNGSize replaces InitialNGSize where each pricing labels many scenarios.
	BudgetedNGSize = 8
	// InstantTaskShare is the share of the duration limit below which a round trip that serves a task puts it in a
	// node's ng-set. Time alone would hardly stop a label from cycling through it.
	InstantTaskShare = 1e-4
)

// Cuts.
const (
	// CutsPerRound limits each family of cuts in a round, since cuts found together overlap.
	CutsPerRound = 40
	// FewDeadheadCuts is the count below which a round adds subset-row cuts too. They slow pricing,
	// so they wait until the cuts on deadheading, which do not, have nearly run out.
	FewDeadheadCuts = CutsPerRound / 8
	// MaxSubsetRows limits the subset rows outside a pool, each of which weakens dominance.
	// MaxPoolRows limits the rows in a pool, where they only slow the LP.
	MaxSubsetRows, MaxPoolRows = 100, 300

	// Cutting has tailed off when TailRounds rounds close less than TailGapShare of the gap. Branching then gains more.
	TailRounds, TailGapShare = 3, 0.06
	// TailRoundsInheritedPool applies in a pool in which the parent has had its rounds.
	TailRoundsInheritedPool = 2
	// FirstRoundShare is the share of the gap that a first round must close to be followed by others.
	FirstRoundShare = 0.005
	// Cuts that close less than FruitfulCutShare of a node's gap are left out at the next nodes, at most MaxWait in a row.
	// In laarp they often gain nothing, and take longer than the rest of a node.
	FruitfulCutShare, MaxWait = 0.05, 15
	// Where an exact pricing takes CheapPricingWork or more, UnprovenRounds rounds in a row do without it.
	CheapPricingWork, UnprovenRounds = Second / 100, 2

	// SlowPricingWork is the work of one pricing from which no subset-row cuts are added and no ng-sets grown.
	SlowPricingWork = Second / 16
	// RollbackWork is the work of one pricing at which the last such rounds are undone, since every
	// descendant of the node would pay for them.
	RollbackWork = Second / 2

	// MinSubsetViolation is the least violation for which a subset-row cut is worth its cost in pricing.
	MinSubsetViolation = 0.02
	// MaxSubsetCutsPerTask spreads a round's cuts over the network.
	MaxSubsetCutsPerTask = 5
	// MaxTripleSlack admits sets of three tasks that are nearly violated, as starts for sets of five.
	MaxTripleSlack = 0.1
	// Sets of five are too many to list. About FiveSetStarts sets of three are grown into them, by
	// FiveSetSteps greedy steps each: two additions, then swaps.
	FiveSetStarts, FiveSetSteps = 150, 8

	// A round on the one-index relaxation adds up to OneIndexCuts + links / LinksPerOneIndexCut cuts.
	// That LP is cheap beside a separation.
	OneIndexCuts, LinksPerOneIndexCut = 2 * CutsPerRound, 4
	// OneIndexEmptyRounds is how often that separation, which is randomised, must find nothing before it ends.
	OneIndexEmptyRounds = 3
)

// Elimination, enumeration and the search of a pool.
const (
	// One that has met its limits is tried again when its gap or pool has shrunk to the share RetrySize, or
	// the work allowed has grown RetryWork times. Before that it would fail again.
	RetrySize, RetryWork = 0.7, 2
	// An enumeration may take EnumerationBaseWork + EnumerationPricings × the work of an exact pricing + the tree's work /
	// EnumerationWorkDivisor. So slow pricing, which a pool ends, gets long tries.
	EnumerationBaseWork, EnumerationPricings, EnumerationWorkDivisor = Second / 3, 60, 20
	// That is capped at EnumerationCap + the tree's work / EnumerationCapDivisor, so that one failure cannot take most of a run.
	EnumerationCap, EnumerationCapDivisor = 2 * Second, 4
	// After that work / ForecastDivisor, it gives up as soon as its forecast of the rest exceeds that work. So a hopeless
	// try costs little, and one that is nearly done may take up to OverrunFactor times as much.
	ForecastDivisor, OverrunFactor = 200, 2
	// The forecast lets the growth from layer to layer fall as it last did, to the power FallDamping, and at least by the factor SlowestFall.
	FallDamping, SlowestFall = 0.7, 0.8
	// SmallEnumerationWork is added on a small instance, where it often succeeds and then ends the proof.
	SmallEnumerationWork = Second
	// QuickEnumerationPricings applies on a larger one before the first round of cuts, which closes much of the gap for little work.
	QuickEnumerationPricings = 10
	// Failed enumerations may take WasteAllowance + the tree's work / WasteDivisor, so that they never dominate a run.
	WasteAllowance, WasteDivisor = Second / 2, 6
	// Elimination only speeds up pricing. So it waits until one takes EliminationFromWork, and may cost EliminationPricings of them.
	EliminationFromWork, EliminationPricings = Second / 200, 6
	// EliminationRetry is the share to which a node's gap must shrink before another elimination can close much more.
	EliminationRetry = 0.8
	// The search of a pool for partitions may take PoolSearchBaseWork + the tree's work / PoolSearchWorkDivisor, about as much as a node.
	PoolSearchBaseWork, PoolSearchWorkDivisor = Second / 25, 40
	// One that keeps pace gets up to PoolSearchCredit besides. Finishing spares the node's cuts and its whole subtree.
	PoolSearchCredit = Second / 2
	// LargeGap, in average costs of a task, is the gap from which a large instance has too many routes to eliminate or enumerate.
	LargeGap = 2.5

	// MaxEnumerationSteps caps an enumeration's labels for memory, and MaxHalves those of one subproblem, which take more of it.
	MaxEnumerationSteps, MaxHalves = 16_000_000, 3_000_000
	// MaxPoolRoutes caps its routes, for the speed of pricing a pool.
	MaxPoolRoutes = 200_000
	// LastResortFactor multiplies the routes and the work allowed at a node that nothing but enumeration can close.
	LastResortFactor = 4
	// TiePoolCredit is counted as work already done when all optimal routes are enumerated to break
	// ties. It raises the limit on work, since every tie profits from that pool.
	TiePoolCredit = Second
	// SharedPoolPercent is the share of its routes from which a filtered pool is not worth its own copy.
	SharedPoolPercent = 90
)

// The robust duration limit.
const (
	// MaxScenarios caps the scenarios, each of which costs a labelling in every exact pricing.
	// Beyond FewScenarios small zones are relaxed, and the checker finds the few routes that this lets in wrongly.
	FewScenarios, MaxScenarios = 30, 256
	// MaxWorkWithRepeats is the work of one pricing from which a node stops counting repeats. A weaker bound is then cheaper.
	MaxWorkWithRepeats = Second
	// MaxExactMatching is the number of odd nodes up to which all matchings are tried. Eight have 105.
	MaxExactMatching = 8
)

// Branching.
const (
	// Of the candidates without pseudo-costs, StrongCandidates less the number of those with some are given a few
	// pivots, and at least FewestStrongCandidates.
	StrongCandidates, FewestStrongCandidates = 14, 3
	// StrongPivots limits the pivots for each child. An estimate is enough for a ranking.
	StrongPivots = 60
	// Up to Finalists candidates are tried out, by FinalistIterations iterations of column generation in each child.
	// That is most of a node's work, so one is tried only if it promises more than the best so far.
	Finalists, FinalistIterations = 3, 6
	// GoodScore ends the tries: the children then close about a quarter of the gap each, and the subtree is small.
	GoodScore = 0.05
	// ClearFractionality is the distance from a whole number at which a depot's counts are branched on before any cuts,
	// unless MaxStalls branchings in a row have gained nothing. One often does so on one side, and still prunes the other.
	ClearFractionality, MaxStalls = 0.05, 2
	// A child's gain counts as at least LeastGainShare of the gap, and at most MaxGainInGaps times it.
	LeastGainShare, MaxGainInGaps = 0.005, 2

	// Regions grow from up to RegionSeeds tasks, until MaxRegionRoutes routes serve in them. With more, one route makes little difference.
	RegionSeeds, MaxRegionRoutes = 12, 6
	// A task is no seed if another's region has taken it with at most SeedRegionRoutes routes, since it would give the same regions.
	SeedRegionRoutes = 1.5
	// MinRegionRise is the rise in routes before which a region counts as complete.
	MinRegionRise = 0.02
)

// The metaheuristic.
const (
	// Its first call gets BaseIterations + IterationsPerTaskPair × tasks² iterations, and at most
	// MaxFirstIterations, so that a small instance goes on to its proof at once.
	BaseIterations, IterationsPerTaskPair, MaxFirstIterations = 200, 6, 100_000
	// MaxDoublings is how often later calls double that, since it is unknown how much an instance needs.
	MaxDoublings = 3
	// TreeWorkPerSearch is how many times the metaheuristic's work the trees get. It doubles
	// with each call that finds nothing better, and again if that finds the same cost, which is then likely to be optimal.
	TreeWorkPerSearch = 4
	// RepairIterationsPerTask is for finishing a dive, which is a good start and needs only a short run.
	RepairIterationsPerTask = 400
	// A rounding gets the iterations that its share of the work allows, between these numbers for each task.
	// The fewest do where the fleet has time to spare, and a tight one needs the most.
	FewestRoundingIterations, MostRoundingIterations = 150, 1200
)

// The solver bc, for a small fleet.
const (
	// FewVehicles is the largest fleet for which bc is always tried. Its tree grows quickly with the vehicles.
	FewVehicles = 3
	// LongRoute is the number of tasks a vehicle from which it is tried with one vehicle more.
	LongRoute = 9
	// MaxBranchAndCutSize limits vehicles × links. Beyond it one LP of bc takes seconds.
	MaxBranchAndCutSize = 400
	// bc gets as much work as all else up to EqualTurnsWork, and besides that work / LaterTurnsDivisor.
	// It seldom proves later what it has not proven by then.
	EqualTurnsWork, LaterTurnsDivisor = 5 * Second, 10
	// TooLongToPrice is the number of tasks a vehicle from which pricing seldom ends, as in a town. Only bc can then add to the compact
	// bound. So it gets LeadingTurnsFactor times the work of all else, with any fleet, up to a larger size.
	TooLongToPrice, LeadingTurnsFactor, MaxLeadingBranchAndCutSize = 35, 2, 1500
	// MaxLeadingLinks is the largest such network. Beyond it the metaheuristic gains more from the time than bc does.
	MaxLeadingLinks = 400
	// IdleWork is booked for trees that can do no more, between two turns of bc. So its share grows even if the metaheuristic is off.
	IdleWork = Second / 10
)

// Diving and rounding.
const (
	// TreeWorkPerDive is how many times the dives' work the trees get. It rises by one with each dive that finds nothing better.
	TreeWorkPerDive = 4
	// At a flat node that ratio starts at 1, and rises by one with every DivesPerRise such dives.
	DivesPerRise = 3
	// For roundings it is 1 at a large gap, and up to MaxTreeWorkPerRounding at a small one. It rises by one with every
	// RoundingsPerRise that find nothing better.
	MaxTreeWorkPerRounding, RoundingsPerRise = 3, 12
	// ConfirmationShift halves the share of both so often for each search that finds the incumbent's cost again.
	ConfirmationShift = 2
	// FullShareGap is the relative gap below which both get less work, in proportion. They have less to gain.
	FullShareGap = 0.015
	// ExpectedDiveWork stands for the next dive in that account, so that an easy instance never dives.
	ExpectedDiveWork = Second / 4
	// SmallTasks is the number of tasks that a tree handles quickly. A dive stops with so many left,
	// and gives them a tree of their own for at most SubtreeWork.
	SmallTasks, SubtreeWork = 36, Second / 2
	// MaxSubtreePricingWork is the work of a pricing beyond which such a tree would hardly finish its root.
	MaxSubtreePricingWork = SubtreeWork / 20
	// MaxBacktracks is how often a dive may undo a fixing before it is cheaper to repair what it has.
	MaxBacktracks = 4
	// An estimate needs no bound, so it stops pricing once DiveStallRounds iterations gain less than DiveStallGapShare of the gap.
	DiveStallRounds, DiveStallGapShare = 3, 0.02
	// DiveNoise is the most by which chance raises a route's score, so that dives differ.
	DiveNoise = 0.5
	// RemotenessWeight favours routes with remote tasks, which get harder to place as a dive goes on.
	RemotenessWeight = 4
	// OverlapWeight makes a task served twice count against a route when an LP solution is rounded,
	// as much as a new task counts for it.
	OverlapWeight = 2
)
