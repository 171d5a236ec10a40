package bc

// The tuning constants of bc. They steer speed and memory, and none can make a bound invalid.
// Numerical tolerances are in package tol.

// Cuts.
const (
	// minViolation is the least violation for which one vehicle's cut is worth another LP solve.
	minViolation = 0.05
	// A node stops cutting after so many rounds in a row without progress. The root of a
	// relaxation gets more, since its bound holds for the whole subtree.
	rootStallRounds, nodeStallRounds = 8, 2
	// minRelativeRise is the rise of the LP value that counts as progress. Less would hardly prune a node.
	minRelativeRise = 1e-4

	// New cuts on the whole fleet are sought at each of a relaxation's first fleetCutVisits visits, and then
	// at every fleetCutInterval-th. Their separation is costly, and the pool soon holds the useful ones.
	fleetCutVisits, fleetCutInterval = 20, 10
	// fleetCutsPerRound keeps the LP small, since cuts found together overlap.
	fleetCutsPerRound = 50
	// maxCutTreeNodes is the largest network on which Gomory-Hu trees are built, since each takes a minimum cut for every node.
	maxCutTreeNodes = 1000

	// A cut leaves the LP when it has been slack for more than maxCutAge visits, to keep pivots quick.
	maxCutAge = 5
	// minCutsToDrop makes cuts leave in batches, since each deletion makes the engine factorise anew.
	minCutsToDrop = 10
)

// Branching.
const (
	// Strong branching looks at the strongCandidates best by pseudo-cost, for strongPivots pivots in each
	// child. It only has to start the pseudo-costs, so rough gains are enough.
	strongCandidates, strongPivots = 4, 30
	// maxBlindSplits limits the branchings at nodes whose LP has failed. Were all LPs to fail, the tree would list every point.
	maxBlindSplits = 200
)

// Memory and the log.
const (
	// An open relaxation takes about bytesPerEngine, and bytesPerEntry more for each nonzero of its rows.
	bytesPerEngine, bytesPerEntry = 24 << 20, 400
	// entriesPerArc estimates the nonzeros for one vehicle and one arc, so that a model too large is never built.
	entriesPerArc = 14
	// engineMemoryShare is the share of the memory limit for open relaxations. The tree needs the rest.
	engineMemoryShare = 0.4
	// nodesPerReport spaces the lines of the progress log.
	nodesPerReport = 2000
)

// An LP solve, with the cuts that follow it, takes about workPerPivot × (pivots + setUpPivots) × (rows + columns) nanoseconds.
const workPerPivot, setUpPivots = 50, 40
