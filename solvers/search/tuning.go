package search

// These constants steer the search. None affects the validity of an answer, which the verifier checks, but changing one
// may change the routes that a seed gives, and then the solver's Version must rise. Values marked SISR are that paper's
// (see doc.go). The others are empirical: the comment gives what the value is for, not a proof that it is the best.
//
// So that one set of values suits instances of any scale, costs are given in units of network.typicalCost, the cost of
// deadheading a typical task. A name that ends in Odds is the n of a chance of 1 in n.

// The budget (budget.go).
const (
	// With neither an iteration limit nor a time limit, the budget grows with the instance, up to a cap that keeps a
	// run on a large one short. The help of the option `iterations` quotes both values.
	defaultIterationsPerTask = 2000
	maxDefaultIterations     = 1_000_000
	// assumedRate is the iterations a second that are assumed until some have been timed. It is on the low side, so that
	// the first annealing run ends in time.
	assumedRate = 20_000
	// locationTimeShare is the share of a time limit that depot location may take. Routing needs the rest.
	locationTimeShare = 0.15
)

// Depot location (location.go).
const (
	// shortlistSize is how many sets of depots go on to routing. The estimate is rough, so the first is often not the best.
	shortlistSize = 24
	// The annealing over sets of depots takes locationStepsPerSite steps for each site but one. On a large network it
	// stops sooner, at maxLocationWork. A unit of work is a look at one site for one task, and each task counts
	// locationWorkPerTask more for its bookkeeping.
	locationStepsPerSite = 150
	maxLocationWork      = 100_000_000
	locationWorkPerTask  = 5
	// Its temperature starts at this share of the big M: at least half the cost of a depot and a vehicle, so that it can
	// pass through sets with a depot too many. It falls geometrically to locationCooling times that.
	locationTemperature = 0.25
	locationCooling     = 0.01
	// A swap takes its new site from this many first choices of a task, so that the two sites are near each other.
	swapCandidates = 4
	// The big M is bigMFixedCosts·(depot cost + vehicle cost) + bigMTaskCosts typical tasks: enough that opening
	// a depot is cheaper than leaving a task infeasible, even where fixed costs are zero.
	bigMFixedCosts = 2
	bigMTaskCosts  = 100
	// An infeasible set of depots pays the big M, and this share of it for each arc of shortfall, which leads
	// the annealing towards feasible sets.
	bigMPerArc = 0.25
	// approachShare is the share of the round trip to a task that its route is assumed to deadhead. It is below 1 because
	// a route also serves tasks on its way out and back.
	approachShare = 0.6
	// A route is assumed to have at least 1/minServiceDivisor of TD left for service, which bounds the estimate for remote tasks.
	minServiceDivisor = 10
)

// The phases of the genetic search, and the lengths of its annealing runs (genetic.go).
const (
	// Each promising set of depots gets one trial run, until trialBudgetShare of the budget is used. A trial only has to
	// rank the sets, so it is short: trialIterationsPerTask, and at most 1/trialBudgetDivisor of the budget.
	trialBudgetShare       = 0.25
	trialIterationsPerTask = 10
	trialBudgetDivisor     = 20
	// The initial population is built until it is full or this share of the budget is used. Offspring get the rest.
	initialBudgetShare = 0.3
	// A later run takes 1/targetGenerations of the budget, kept between these iterations per task: the first leaves a run time to
	// converge, and the second turns a large budget into more offspring.
	targetGenerations    = 2000
	minIterationsPerTask = 50
	maxIterationsPerTask = 200
	// minRuns is how many runs share a small budget, so that there is still a population to cross.
	minRuns = 15
	// On a large network a few long runs do better than many short ones. So a run has at least tasks²/longRunDivisor
	// iterations, within the budget. Where there are other fleets or depots to try, the budget must allow minLongRuns of them.
	longRunDivisor = 8
	minLongRuns    = 3
	// Beyond stretchTasks tasks, that length is stretched in proportion, up to maxStretch times. A run from a new solution
	// then starts hotter, by the root of the stretch, since it has the time to rearrange whole districts.
	stretchTasks = 200
	maxStretch   = 4
	// repairRuns is how many runs share the iterations of [Repair]. Each reheats the best solution so far.
	repairRuns = 3
)

// Which depots and fleets the genetic search tries (genetic.go).
const (
	// A set of depots is promising if its corrected estimate exceeds the incumbent's cost by less than one vehicle plus
	// 1/estimateSlackDivisor of the routing cost's scale. Since the estimate can be wrong by more, the others are still tried,
	// with a chance of 1 in unpromisingOdds.
	estimateSlackDivisor = 10
	unpromisingOdds      = 20
	// A new solution takes its depots from the shortlist with these odds. Otherwise it takes a parent's, which have done well.
	shortlistOdds = 3
	// Fleet reduction removes at most 1 + fleet/fleetStepDivisor vehicles in one run: a large fleet would take too
	// many runs at one vehicle each, and a small one cannot lose more.
	fleetStepDivisor = 25
)

// The populations (population.go, genetic.go).
const (
	// populationSize is small because each member costs a whole annealing run.
	populationSize = 16
	// initialSpacing is the least broken-pairs distance between members at the start. It falls linearly to zero with
	// the budget, so the search explores first and converges last.
	initialSpacing = 0.4
	// The auxiliary population has this share of the spacing, since it works on a narrow goal.
	auxiliarySpacingShare = 0.5
	// Solutions with other fleets or depots are far apart, so spacing alone would keep poor ones for ever. A member may
	// exceed the incumbent's cost by (finalCostMargin + extraCostMargin·(share of the budget left)²) of the routing cost's scale.
	finalCostMargin = 0.05
	extraCostMargin = 0.3
)

// Parents and offspring (offspring.go).
const (
	// A parent comes from the auxiliary population with the chance auxiliaryChance/(1 + v/auxiliaryHalving), where v is the
	// infeasibility of its best member, in typical tasks. So a hopeless fleet size gets little of the budget.
	auxiliaryChance  = 0.4
	auxiliaryHalving = 2
	// mateRedraws is how often the second parent is drawn again to get another solution with the same depots. Routes from
	// other depots cannot be inherited.
	mateRedraws = 4
	// mutationChance is how often an offspring gets other depots or another fleet size, which crossover does not explore.
	mutationChance = 0.3
	// A mutation of the fleet adds a vehicle with these odds, and otherwise removes one, which saves a fixed cost.
	extraVehicleOdds = 4
)

// Simulated annealing (anneal.go). A step that raises the penalised cost by d is accepted with the chance exp(−d/temperature).
const (
	// A run from a new or mutated solution starts hot, where it often accepts the loss of a typical task's cost or two. A run
	// from a good solution starts between warm and hot. Every run ends cold, as little more than a descent.
	hotTemperature  = 2
	warmTemperature = 0.15
	coldTemperature = 0.05
	// A draft for [Repair] has overlaps and gaps, so its routes must change more than a good solution's.
	repairTemperature = 0.5
	// The temperature and the penalty weights change once a period. A run has periodsPerRun periods, so that even a short one
	// cools smoothly, but a period needs minPeriod iterations to measure feasibility, and gains nothing beyond maxPeriod.
	periodsPerRun = 60
	minPeriod     = 5
	maxPeriod     = 50
	// A run has stalled once it has gone this share of its length without a feasible solution.
	stallShare = 0.6
)

// The penalty manager (penalties.go). A weight is the penalty for a violation of one typical task: its service time, or one arc.
const (
	// The weights adapt so that this share of the solutions satisfies each constraint. Good solutions lie at the boundary of
	// feasibility, and the search should meet it from both sides.
	targetFeasibleShare = 0.4
	// Each period multiplies a weight by weightFactor^(target share − observed share): a change of about a tenth at most.
	weightFactor = 1.2
	// A weight starts high enough for a first solution to be nearly feasible. Below minWeight the search would drift far from
	// feasibility, and above maxWeight it could not pass through infeasible solutions.
	minWeight     = 0.5
	initialWeight = 10
	maxWeight     = 100
	// The penalty for an excess of a whole TD is at least this many vehicle costs, or it would pay to give one vehicle the work of two.
	minWeightInVehicles = 2
	// A stalled run must find feasibility before it ends, so it adapts its weights so many times faster, up to so many times higher.
	stalledSpeed     = 4
	stalledMaxFactor = 20
	// A prohibitive weight is this many times the cost of a depot, a vehicle and a trip for a single task.
	prohibitiveFactor = 1e3
	// Any violation counts this share of a typical task more than its size, so that a tiny one is not almost free.
	violationOffset = 0.02
)

// Ruin (ruin.go).
const (
	// A ruin removes about meanRemoved tasks, in strings of at most maxStringLength (both SISR).
	meanRemoved     = 10
	maxStringLength = 10
	// splitChance is how often a string leaves some tasks in its middle in place (SISR).
	splitChance = 0.5
	// maxKept is the most tasks that it leaves. Its two parts would otherwise lie too far apart to help each other.
	maxKept = 20
	// sameRouteChance is how often a ruin may take several strings from one route. A long route passes a place more than
	// once, and one string could not exchange tasks between those passes.
	sameRouteChance = 0.2
	// infeasibleSeedChance is how often a ruin is aimed at a route over the duration limit, if there is one.
	infeasibleSeedChance = 0.2
	// The chances that a ruin starts with a 2-opt or 2-opt* move, or by relocating a route's depot. These change a whole route,
	// which strings cannot. They are a coarse change, so most ruins do without.
	twoOptChance   = 0.1
	relocateChance = 0.02
	// Their work grows with the route, so beyond longRoute tasks their chances fall in proportion.
	longRoute = 200
	// twoOptNeighbours is how many nearest tasks may give the second cut. Far cuts would add long deadheading.
	twoOptNeighbours = 10
	// A ruin at a random task is followed by a burst of ruins at its burstNeighbours nearest tasks: one for every
	// tasksPerBurstRuin tasks of the network, up to maxBurst. The larger the network, the less of it the processor's cache holds.
	burstNeighbours   = 20
	tasksPerBurstRuin = 32
	maxBurst          = 128
)

// Recreate (recreate.go, insertion.go).
const (
	// Insertion skips ("blinks at") about one position in blinkOdds, so that greed does not always rebuild the same route (SISR).
	blinkOdds = 100
	// The removed tasks are inserted in one of four orders, drawn with these weights (SISR, with service time as the demand).
	longestFirstWeight  = 4
	farthestFirstWeight = 2
	closestFirstWeight  = 1
	randomOrderWeight   = 4
	// A new route is seldom the cheapest place for its first task, so with these odds a recreate starts one regardless.
	newRouteOdds = 16
	// Insertion tries the gaps next to the nearbyTasks nearest tasks, and their routes' jumps. It tries the other
	// routes if those have no time for the task, and otherwise with a chance of 1 in distantRouteOdds.
	nearbyTasks      = 20
	distantRouteOdds = 20
	// In a fleet of more than largeFleet routes, only sampledRoutes of the distant ones are tried, so that an iteration's
	// time does not grow with the fleet.
	largeFleet    = 48
	sampledRoutes = 12
	// Up to shortRoute tasks, trying all gaps of a route is as fast as picking some, if no distance can be missing from the cache.
	shortRoute = 24
	// A gap is a jump if it is longer than the distance from either of its tasks to that task's neighbour of this rank.
	jumpNeighbours = 30
	// A jump is seldom the best place unless this iteration has changed it. So in a route with more than fewJumps, the
	// others are tried only in one iteration of allJumpsOdds.
	fewJumps     = 4
	allJumpsOdds = 8
)

// Construction (construct.go).
const (
	// A route's duration is checked at each insertion once its estimate reaches this share of TD.
	nearlyFull = 0.8
	// maxBuildTries is how many routes a task is tried in. It then stays in the last, even if that is too long.
	maxBuildTries = 3
)

// maxTurnover keeps the relative rounding error of a [runningSum] near 10⁻¹², far below the tolerances.
const maxTurnover = 4096

// Distances (hubs.go, distances.go, landmarks.go).
const (
	// The hub of rank k enters the lists of at most hubReach/k nodes, or minHubReach if that is more. That bounds the time and
	// the memory that the lists take on any network. Up to some 10,000 nodes it hardly ever binds.
	hubReach    = 1 << 18
	minHubReach = 16
	// The hubs are ranked by one tree of cheapest paths for every nodesPerSampleTree nodes, up to maxSampleTrees.
	nodesPerSampleTree = 32
	maxSampleTrees     = 48
	// A cache of distances takes at most 1/cacheMemoryDivisor of the memory limit, with rows of minCacheRow to maxCacheRow slots.
	// Both are powers of two. Longer rows save few misses, and are slower to read.
	cacheMemoryDivisor = 32
	minCacheRow        = 32
	maxCacheRow        = 256
	// Key nodes are numbered in clusters of at most clusterSize nodes, so that a neighbourhood takes few slots twice.
	clusterSize = 64
	// landmarkCount distances fill one line of the processor's cache.
	landmarkCount = 8
)

// Neighbours and scales (neighbours.go, network.go).
const (
	// neighbourCount is how many nearest tasks each task lists: several times what a ruin removes, so that it reaches several routes.
	neighbourCount = 64
	// The proximity of two tasks is the least of the four distances between their ends, plus this share of the four's sum.
	// All tasks that share a node are at distance zero, and the sum puts the short ones first.
	proximitySumShare = 0.125
	// Where no service takes any time, a typical task is taken to last 1/fallbackTasksPerRoute of TD. Any positive scale would do.
	fallbackTasksPerRoute = 10
)

// Detours (duration.go, detour.go, paths.go).
const (
	// A search for a detour is slow, and on many instances useless, so it is rationed: it costs one credit. Each evaluation of a
	// duration earns a little, and each detour that makes a route feasible earns more.
	initialCredit       = 300
	creditPerEvaluation = 0.01
	creditPerSuccess    = 3
	// A longer route than this costs more credit, in proportion.
	tasksPerCredit = 20
	// viaPaths is how many next-cheapest paths a leg may choose from under uncertainty. Most candidates repeat a
	// path or a node, so viaPathTries are examined.
	viaPaths     = 6
	viaPathTries = 10 * viaPaths
	// viaMargin is how many nodes beyond a leg's own reach its via paths may use.
	viaMargin = 60
	// reversalPaths is how many paths a reversed service tries on each side. The pairs grow with its square.
	reversalPaths = 3
)

// timeWeights are the values of λ for which paths of least cost + λ·time are offered as detours, each term being
// relative to its total over the network. They run from nearly the cheapest path to the fastest.
var timeWeights = [...]float64{0.3, 1, 3, 1e6}

// The caches (paths.go, detour.go), which bound memory. A full one is emptied.
const (
	// Paths are measured in arcs, since on a large network some are very long. Each counts arcsPerCachedPath more for its upkeep.
	maxCachedArcs     = 1 << 21
	arcsPerCachedPath = 4
	maxCachedDetours  = 1 << 15
)

// The trace (reporter.go).
const (
	// After a report, the next waits for reportPausePerTask iterations a task, which keeps reports to a small share of the
	// work. Later it waits for 1/reportPauseDivisor of the iterations so far, which is then how late a solution can show.
	reportPausePerTask = 2
	reportPauseDivisor = 100
)
