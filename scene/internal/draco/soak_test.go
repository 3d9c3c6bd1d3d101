//go:build slow

package draco

import (
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

func TestSoakEverySettingOfTheEncoder(t *testing.T) {
	checkSamples(t, reference.Make[sample](t, "draco", "all"))
}

// BenchmarkMillionTriangles decodes a torus with positions, normals and UVs.
func BenchmarkMillionTriangles(b *testing.B) {
	for _, s := range reference.Make[sample](b, "draco", "large") {
		b.Run(s.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Decode(s.Data, s.limits()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
