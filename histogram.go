package tarn

import (
	"github.com/tarn3d/tarn/graph"
)

// Histogram counts an image's 8-bit values of red, of green, of blue, and of the luminance
// (54 R + 183 G + 19 B) >> 8.
type Histogram [4][256]uint32

// Histogram waits for the device, which counts "frame" or a texture such as "texture.flame".
func (r *Renderer) Histogram(name string) (Histogram, error) {
	counts, err := r.Dump("histogram." + name)
	if err != nil {
		return Histogram{}, err
	}
	return graph.As[Histogram](counts.Data)[0], nil
}

// Entropy is like Histogram, and returns the entropy of the luminance: from 0 to 8 bits.
func (r *Renderer) Entropy(name string) (float64, error) {
	bits, err := r.Dump("entropy." + name)
	if err != nil {
		return 0, err
	}
	return float64(graph.As[float32](bits.Data)[0]), nil
}
