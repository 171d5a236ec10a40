package generators

import (
	"math/bits"
	"math/rand/v2"
)

// stream turns PCG's raw output into draws by rules of its own, which no release of Go can change.
type stream struct{ source *rand.PCG }

// newStream mixes the sizes into the seed, so that one seed gives unrelated networks at different sizes.
func newStream(seed uint64, sizes ...int) stream {
	const goldenRatio = 0x9e3779b97f4a7c15
	sequence := uint64(goldenRatio)
	for _, size := range sizes {
		sequence = (sequence + uint64(size)) * goldenRatio
	}
	return stream{rand.NewPCG(seed, sequence)}
}

// between draws a whole number from least to most, both included.
func (s stream) between(least, most int) int {
	offset, _ := bits.Mul64(s.source.Uint64(), uint64(most-least+1))
	return least + int(offset)
}

func (s stream) coin() bool { return s.between(0, 1) == 1 }

// order returns the numbers below count in random order.
func (s stream) order(count int) []int {
	order := make([]int, count)
	for i := range order {
		j := s.between(0, i)
		order[i], order[j] = order[j], i
	}
	return order
}

// near draws a spot at most reach metres from centre along each axis.
func (s stream) near(centre spot, reach int) spot {
	return spot{centre.x + s.between(-reach, reach), centre.y + s.between(-reach, reach)}
}
