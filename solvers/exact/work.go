package exact

import (
	"context"

	"example.com/arclab/solvers/exact/internal/master"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// effort records where a run's work has gone, and decides from that when a heuristic has a turn.
// Work is a count of operations that stands in for time: see package tuning.
type effort struct {
	// trees, searches, dives and roundings are the work of the search trees and of each heuristic.
	trees, searches, dives, roundings int
	// leader is the work of bc where that does most of the proving.
	leader int
	// roundingCredit is the work that the roundings have been granted, for the trees' work up to credited.
	roundingCredit, credited int
	// searchCalls counts the calls of the metaheuristic.
	searchCalls int
	// fruitlessSearches counts the searches since one of them last improved the incumbent.
	fruitlessSearches int
	// fruitlessDives and fruitlessRoundings count those since anything did.
	fruitlessDives, fruitlessRoundings int
	// confirmations counts the searches since then that have found the same cost again. It is then likely to be optimal.
	confirmations int
}

// total is all work but that of bc.
func (e *effort) total() int { return e.trees + e.searches + e.dives + e.roundings }

func (e *effort) searchIsDue() bool {
	return e.trees+e.leader >= (tuning.TreeWorkPerSearch*e.searches)<<(e.fruitlessSearches+e.confirmations)
}

// rebook moves to a heuristic's account the work that has been booked as the trees' since they had done so much.
func (e *effort) rebook(account *int, since int) {
	*account, e.trees = *account+e.trees-since, since
}

// improved notes a new incumbent.
func (e *effort) improved() {
	e.fruitlessDives, e.fruitlessRoundings, e.confirmations = 0, 0, 0
}

// discounted returns what some work of the trees counts for the shares of dives and roundings.
func (e *effort) discounted(work int) int {
	return work >> (tuning.ConfirmationShift * e.confirmations)
}

// roundingAllowance returns the work by which the roundings are behind their share. It credits them for the trees' work
// since the last call, at a rate that falls with the relative gap, and while they find nothing better.
func (e *effort) roundingAllowance(gap float64) int {
	ratio := min(max(1, tuning.FullShareGap/gap), tuning.MaxTreeWorkPerRounding) + float64(e.fruitlessRoundings)/tuning.RoundingsPerRise
	e.roundingCredit += int(float64(e.discounted(e.trees-e.credited)) / ratio)
	e.credited = e.trees
	return e.roundingCredit - e.roundings
}

// diveIsDue gives dives a share of the work that shrinks while they find nothing better, and with the relative gap.
// At a flat node it is larger, since branching gains nothing there and only a better solution can close the node.
func (e *effort) diveIsDue(gap float64, flat bool) bool {
	ratio := float64(tuning.TreeWorkPerDive+e.fruitlessDives) * max(1, tuning.FullShareGap/gap)
	if flat {
		ratio = 1 + float64(e.fruitlessDives)/tuning.DivesPerRise
	}
	return float64(e.discounted(e.trees)) >= ratio*float64(e.dives+tuning.ExpectedDiveWork)
}

// failure records a tree's last try at a step that met its limits: the size of the problem, and the work allowed.
type failure struct {
	size float64
	work int
}

// allowsAnother reports whether the problem has shrunk, or the work allowed has grown, so much that a new try may succeed.
func (f *failure) allowsAnother(size float64, work int) bool {
	return size < tuning.RetrySize*f.size || work >= tuning.RetryWork*f.work
}

// backOff spaces the tries of a step that seldom pays: each fruitless one doubles the wait.
type backOff struct{ wait, waited int }

// due counts one chance to try, and reports whether to take it.
func (b *backOff) due() bool {
	b.waited++
	return b.waited > b.wait
}

func (b *backOff) record(fruitful bool) {
	b.wait, b.waited = min(2*b.wait+1, tuning.MaxWait), 0
	if fruitful {
		b.wait = 0
	}
}

// workMeter counts the work of one search tree.
type workMeter struct {
	run    *run
	master *master.Master
	// heuristics says that the metaheuristic is to get its share of this work.
	heuristics bool
	// newPool says that the node has a pool that it has yet to search. That often ends the proof at once, so the metaheuristic and bc wait.
	newPool bool
	work    int
}

// collect books the work that the master, the pricer and the checker have done since the last call.
// It then runs the metaheuristic or bc if one is due, so the incumbent and the cutoff may change.
func (w *workMeter) collect(ctx context.Context) error {
	r := w.run
	spent := w.master.Work + r.pricer.Work + r.checker.Work
	w.master.Work, r.pricer.Work, r.checker.Work = 0, 0, 0
	w.work += spent
	r.effort.trees += spent
	if !w.heuristics || w.newPool {
		return nil
	}
	if err := r.searchIfDue(ctx); err != nil {
		return err
	}
	return r.giveBranchAndCutItsTurn(ctx, 0)
}

// shareWithBranchAndCut returns what gives bc its turn during a long step, whose work is not booked yet. One pricing or enumeration
// can take far longer than bc's whole proof. Unlike collect it leaves the incumbent as it is. After a short step collect comes soon,
// and lets a search that is due go first.
func (w *workMeter) shareWithBranchAndCut(ctx context.Context) func(unbooked int) error {
	return func(unbooked int) error {
		if !w.heuristics || unbooked < tuning.EasyWork {
			return nil
		}
		return w.run.giveBranchAndCutItsTurn(ctx, unbooked)
	}
}
