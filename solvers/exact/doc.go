// Package exact proves optima of both problems, with any of their features, by branch-price-and-cut.
// docs/exact.md tells how to use it, and Costa, Contardo and Desaulniers (2019) survey the method.
//
// # The model
//
// A task is a required link. The model is set partitioning: choose routes so that each task is served
// once, within the fleet size and each depot's service level (3.9). Routes are too many to list. So the LP,
// the restricted master, holds only some, and pricing finds others of negative reduced cost.
//
// # The method
//
// The metaheuristic of package search gives the first incumbent. If there is none, or the fleet is to be
// minimised, one search tree minimises the number of vehicles. Another minimises the cost. Both take the
// node of least bound, and prune a node whose bound reaches the cutoff. A node passes through three stages.
//
// First, a compact relaxation, with variables for links, bounds it and decides the depots.
//
// Second, it is solved over ng-routes, which may repeat a task, in this loop:
//
//  1. Generate columns, with dual smoothing. Pricing is bidirectional labelling on the road network, heuristic and
//     then exact. Each exact pricing gives a Lagrangian bound, which does not rest on the LP engine's tolerances.
//  2. Offer the LP's solution as an incumbent if it is integral. Put the node back if its bound is now far above the least.
//     Branch at once on a fractional fleet, where that pays, or on a depot's fractional vehicles or tasks out of reach.
//  3. Try to enumerate all elementary routes within the gap, or else eliminate moves by reduced cost.
//  4. Add parity, capacity and limited-memory subset-row cuts, grow the ng-sets, and go to 1.
//  5. When the cuts tail off, choose a branching by strong branching in phases. Now and then, round or dive for an incumbent.
//
// Third, once enumeration has succeeded, the same loop runs on the pool of enumerated routes. Pricing is then by
// inspection, and the cuts take stronger forms. A small pool is searched for all of its solutions, without an LP.
//
// The robust duration limit is priced as several ordinary limits, one for each choice of the budgets' duals.
// That can relax it slightly, so routes are also checked against their true worst case.
//
// Three things vary, each on its own. The choice of depots picks the compact relaxation. One-way links add
// balance to the relaxations and to the check, and end the symmetry of labelling. Budgets add scenarios.
//
// No decision reads the clock. Effort is counted as work, so a run that ends in a proof repeats exactly.
//
// # The files
//
//	exact.go       the options, and the wording of the result
//	run.go         run: the incumbent, and which tree works next
//	goal.go        goal: a tree's objective, upper bound and cutoff
//	tree.go        searchTree: what the nodes of a tree share
//	node.go        node, and nodeLP, its LP relaxation
//	compact.go     the first stage, with depots.go and probe.go for a choice of depots, and oneindex.go for one
//	nodesolver.go  nodeSolver: the loop above. Start reading here.
//	colgen.go      columnGenerator: step 1, with smoothing.go
//	integral.go    step 2
//	reduction.go   reducer: step 3
//	separation.go  cutSeparator: step 4
//	branch.go      brancher: step 5, with candidates.go, regions.go and history.go
//	pool.go        the third stage
//	dive.go        dive: the diving heuristic
//	rounding.go    a cheaper heuristic, which rounds the LP's solution
//	heuristic.go   calls of the metaheuristic
//	fewvehicles.go turns of the solver bc, for a small fleet
//	work.go        how the work is shared between trees and heuristics
//	progress.go    the statistics, and the bounds for the trace
//	ties.go        the lexicographic choice among optimal solutions
//
//	internal/master   the restricted master LP, its rows and duals; subset-row separation
//	internal/pricing  labelling, elimination, enumeration and pools
//	internal/route    routes, reduced costs, and the exact worst-case check
//	internal/tuning   every tuning constant, with its reason
//
// # Sources
//
//   - Survey: Costa, Contardo and Desaulniers (2019), Transportation Science 53(4).
//   - One-index relaxation, parity and capacity cuts: Belenguer and Benavent (2003), Computers & Operations Research 30(5).
//   - The same on mixed networks: Belenguer, Benavent, Lacomme and Prins (2006), Computers & Operations Research 33(12).
//   - Pricing on the road network: Pecin and Uchoa (2019), Transportation Science 53(6).
//   - Bidirectional labelling: Righini and Salani (2006), Discrete Optimization 3(3).
//   - ng-routes: Baldacci, Mingozzi and Roberti (2011), Operations Research 59(5).
//     Growing ng-sets: Roberti and Mingozzi (2014), Transportation Science 48(3).
//   - Dual smoothing: Wentges (1997), International Transactions in Operational Research 4(2).
//   - Subset-row cuts: Jepsen, Petersen, Spoorendonk and Pisinger (2008), Operations Research 56(2).
//     Limited memory, rollback and strong branching in phases: Pecin, Pessoa, Poggi and Uchoa (2017), Mathematical Programming Computation 9(1).
//   - Elimination: Irnich, Desaulniers, Desrosiers and Hadjar (2010), INFORMS Journal on Computing 22(2).
//     By windows of time: Sadykov, Uchoa and Pessoa (2021), Transportation Science 55(1).
//   - Enumeration: Baldacci, Christofides and Mingozzi (2008), Mathematical Programming 115(2).
//   - Branching on pairs: Ryan and Foster (1981), in Computer Scheduling of Public Transport.
//   - Diving: Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa (2019), INFORMS Journal on Computing 31(2).
//   - A budgeted robust problem as several nominal ones: Bertsimas and Sim (2003), Mathematical Programming 98.
package exact
