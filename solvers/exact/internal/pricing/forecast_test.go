package pricing

import "testing"

// Where every set of n tasks fits, the layer k holds n choose k of them.
func TestTheForecastIsOfTheRightSize(t *testing.T) {
	for n := 10; n <= 16; n++ {
		layers, left := []int{1}, 1<<n-1
		for k := 1; k <= n/2+1; k++ {
			layers = append(layers, layers[k-1]*(n-k+1)/k)
			if left -= layers[k]; k < 3 {
				continue
			}
			if ratio := forecast([3]int(layers[k-2:])) / float64(left); ratio < 0.5 || ratio > 2 {
				t.Errorf("after the layer %d of %d, the forecast is %.2f times the work that is left", k, n, ratio)
			}
		}
	}
}
