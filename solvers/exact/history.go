package exact

import (
	"math"

	"example.com/arclab/solvers/exact/internal/tuning"
	"example.com/arclab/solvers/internal/tree"
)

// branchingHistory is what a tree has learnt from trying out candidates.
type branchingHistory struct {
	pseudoCosts tree.PseudoCosts[candidateKey]
	// logBias holds, by kind, the logarithms of each score with pricing over the score without. New routes undo
	// most gains of some kinds, and which these are differs from one instance to another.
	logBias [candidateKinds]struct {
		total float64
		count int
	}
	// chosen counts, by kind, the candidates that were branched on.
	chosen [candidateKinds]int
}

// record enters the gains of a candidate's children, with pricing.
func (h *branchingHistory) record(c candidate, gains [2]float64, gap float64) {
	h.pseudoCosts.Record(c.key, tree.Up, c.fraction(), gains[0])
	h.pseudoCosts.Record(c.key, tree.Down, c.fraction(), gains[1])
	if c.rawScore > 0 {
		bias := &h.logBias[c.key.kind]
		bias.total, bias.count = bias.total+math.Log(branchingScore(gains, gap)/c.rawScore), bias.count+1
	}
}

func (h *branchingHistory) hasTried(c candidate) bool { return h.pseudoCosts.Observations(c.key) > 0 }

// predict returns the score that its pseudo-costs give a candidate that has been tried out.
func (h *branchingHistory) predict(c candidate, gap float64) float64 {
	return branchingScore([2]float64{h.pseudoCosts.Gain(c.key, tree.Up, c.fraction()), h.pseudoCosts.Gain(c.key, tree.Down, c.fraction())}, gap)
}

// correct returns the score with pricing that a candidate's score without it suggests.
func (h *branchingHistory) correct(c candidate) float64 {
	bias := h.logBias[c.key.kind]
	return c.rawScore * math.Exp(bias.total/float64(bias.count+1))
}

// branchingScore is the product of the children's gains, as shares of the gap. A child that is pruned gains no
// more by lying far beyond the cutoff, and one that gains nothing must not hide the other's gain.
func branchingScore(gains [2]float64, gap float64) float64 {
	share := func(gain float64) float64 { return min(max(gain/gap, tuning.LeastGainShare), tuning.MaxGainInGaps) }
	return share(gains[0]) * share(gains[1])
}
