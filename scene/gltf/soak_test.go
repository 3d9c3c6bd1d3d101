//go:build slow

package gltf

import (
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

func TestSoakEverySettingOfTheCompressors(t *testing.T) {
	checkTwins(t, reference.Make[twins](t, "gltf", "all"))
}

// BenchmarkMillionTriangles loads a compressed torus whole, which includes making its tangents.
func BenchmarkMillionTriangles(b *testing.B) {
	for _, c := range reference.Make[twins](b, "gltf", "large") {
		b.Run(c.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Parse(c.Compressed, c.Path, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
