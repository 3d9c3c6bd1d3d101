//go:build slow

package meshopt

import (
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

func TestSoakEverySettingOfTheEncoder(t *testing.T) {
	checkSamples(t, reference.Make[sample](t, "meshopt", "all"))
}

// BenchmarkMillionTriangles decodes the indices, positions, normals and UVs of a torus.
func BenchmarkMillionTriangles(b *testing.B) {
	samples := reference.Make[sample](b, "meshopt", "large")
	for b.Loop() {
		for _, s := range samples {
			if _, err := Decode(s.Data, s.Format, s.Count*s.Stride); err != nil {
				b.Fatal(err)
			}
		}
	}
}
