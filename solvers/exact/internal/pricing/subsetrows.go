package pricing

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/internal/model"
)

// cutStates has a bit for each subset row with a nonzero dual. The bit is set while a partial route has
// served an odd number of the row's tasks within its memory. The next such service completes a pair,
// which raises the route's coefficient by 1 and so adds the row's cost.
type cutStates [route.MaxSubsets / 64]uint64

// subsetRows holds the subset rows with a nonzero dual, in the form that labelling needs.
type subsetRows struct {
	// cost is each row's dual, negated. It is positive, a penalty, for a cut.
	cost []float64
	// member marks, by task, the rows that have it in their subset, and remembered, by node, those that have it in their memory.
	member, remembered []cutStates
	// rewarding marks the rows of negative cost, which come from branchings.
	rewarding cutStates
	// lasting marks the rows that stay set once they are: see [route.SubsetTerm].
	lasting cutStates
	// words is how many words of a cutStates are in use.
	words      int
	hasRewards bool
}

func (s *subsetRows) set(m *model.Model, subsets []route.SubsetTerm) {
	if s.member == nil {
		s.member, s.remembered = make([]cutStates, len(m.Required)), make([]cutStates, m.Graph.Nodes())
	}
	clear(s.member)
	clear(s.remembered)
	s.cost, s.rewarding, s.lasting, s.hasRewards, s.words = s.cost[:0], cutStates{}, cutStates{}, false, (len(subsets)+63)/64
	// Dominance tests end soonest if they meet the largest duals first.
	subsets = slices.Clone(subsets)
	slices.SortStableFunc(subsets, func(a, b route.SubsetTerm) int { return cmp.Compare(math.Abs(b.Cost), math.Abs(a.Cost)) })
	for i, subset := range subsets {
		word, bit := i>>6, uint64(1)<<(i&63)
		s.cost = append(s.cost, subset.Cost)
		if subset.Cost < 0 {
			s.rewarding[word], s.hasRewards = s.rewarding[word]|bit, true
		}
		if subset.Lasting {
			s.lasting[word] |= bit
		}
		for task := range subset.Tasks.All() {
			s.member[task][word] |= bit
		}
		for node := range s.remembered {
			if subset.Remembers(node) {
				s.remembered[node][word] |= bit
			}
		}
	}
}

// serve flips the rows of a task in states, and returns the cost of the pairs that this completes.
func (s *subsetRows) serve(states *cutStates, task int32) float64 {
	cost := 0.0
	for word := range s.words {
		cost += s.total(word, states[word]&s.member[task][word])
		states[word] = s.flipped(word, states[word], int(task))
	}
	return cost
}

// flipped returns one word of the states after a service.
func (s *subsetRows) flipped(word int, states uint64, task int) uint64 {
	return states&^s.lasting[word] ^ s.member[task][word] | states&s.lasting[word]
}

// step sets after to the states that follow before along ext, and returns the cost of the pairs that it completes.
// A row forgets its state at a node outside its memory.
func (s *subsetRows) step(after, before *cutStates, ext *extension) float64 {
	for word := range s.words {
		after[word] = before[word] & s.remembered[ext.to][word]
	}
	if s.words == 0 || ext.task == noTask {
		return 0
	}
	return s.serve(after, ext.task)
}

// statesOf returns the states after serving some tasks, if no row forgets.
func (s *subsetRows) statesOf(served route.Set) (states cutStates) {
	for task := range served.All() {
		for word := range s.words {
			states[word] = s.flipped(word, states[word], task)
		}
	}
	return states
}

// total sums the costs of the rows marked in one word.
func (s *subsetRows) total(word int, marked uint64) float64 {
	sum := 0.0
	for ; marked != 0; marked &= marked - 1 {
		sum += s.cost[word<<6+bits.TrailingZeros64(marked)]
	}
	return sum
}

// pairCost sums the costs of the rows set in both a and b. Joining the two parts completes a pair in each.
func (s *subsetRows) pairCost(a, b *cutStates) float64 {
	sum := 0.0
	for word := range s.words {
		sum += s.total(word, a[word]&b[word])
	}
	return sum
}

// maxPenalty is the most that states can add to a completion: the sum of the positive costs of the rows that are set.
func (s *subsetRows) maxPenalty(states *cutStates) float64 {
	sum := 0.0
	for word := range s.words {
		sum += s.total(word, states[word]&^s.rewarding[word])
	}
	return sum
}

// maxReward is the least that states can add to a completion: the sum of the negative costs of the rows that are set.
func (s *subsetRows) maxReward(states *cutStates) float64 {
	if !s.hasRewards {
		return 0
	}
	return s.pairCost(states, &s.rewarding)
}

// within reports whether penalty(a, b) ≤ margin. That penalty is the sum of the positive costs of the rows
// set in a and not in b, plus the rewards of the rows set in b and not in a.
func (s *subsetRows) within(a, b *cutStates, margin float64) bool {
	for word := 0; word < s.words && margin >= 0; word++ {
		margin = s.marginAfter(word, a[word], b[word], margin)
	}
	return margin >= 0
}

// wordWithin is within for the first word of the states.
func (s *subsetRows) wordWithin(a, b uint64, margin float64) bool {
	return a == b || s.marginAfter(0, a, b, margin) >= 0
}

// marginAfter takes one word's penalty off margin. It may stop once that is negative.
func (s *subsetRows) marginAfter(word int, a, b uint64, margin float64) float64 {
	rewarding := s.rewarding[word]
	for worse := a&^b&^rewarding | b&^a&rewarding; worse != 0 && margin >= 0; worse &= worse - 1 {
		margin -= math.Abs(s.cost[word<<6+bits.TrailingZeros64(worse)])
	}
	return margin
}
