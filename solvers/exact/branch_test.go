package exact

import (
	"slices"
	"testing"
)

func TestFirstUnlikeSkipsMirrorsButNotHalves(t *testing.T) {
	var all []candidate
	for i, value := range []float64{0.25, 3.75, 1.5, 2.5, 1.25, 0.125, 0.375} {
		all = append(all, integerCandidate(candidateKey{first: i}, nil, value))
	}
	var got []float64
	for _, c := range firstUnlike(all, 4) {
		got = append(got, c.value)
	}
	if want := []float64{0.25, 1.5, 2.5, 0.125}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
