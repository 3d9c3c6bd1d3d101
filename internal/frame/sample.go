package frame

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Sample is one of the frames whose mean is a still: where it lies within the pixel, the lens and
// the time that the shutter is open. The zero value is a plain frame.
type Sample struct {
	// Pixel is from -0.5 to 0.5, Lens within the unit disc, and Earlier from 0 to 1.
	Pixel, Lens mgl64.Vec2
	Earlier     float64
}

// SampleOf spreads frames evenly over all five dimensions, as a Hammersley set.
func SampleOf(index, count int) Sample {
	if count <= 1 {
		return Sample{}
	}
	sin, cos := math.Sincos(2 * math.Pi * radicalInverse(index, 7))
	return Sample{
		Pixel:   mgl64.Vec2{radicalInverse(index+1, 2) - 0.5, radicalInverse(index+1, 3) - 0.5},
		Lens:    mgl64.Vec2{cos, sin}.Mul(math.Sqrt(radicalInverse(index+1, 5))),
		Earlier: 1 - (float64(index)+0.5)/float64(count),
	}
}

// radicalInverse mirrors a number's digits about the point, which is van der Corput's sequence.
func radicalInverse(n, base int) (mirrored float64) {
	for unit := 1 / float64(base); n > 0; n, unit = n/base, unit/float64(base) {
		mirrored += float64(n%base) * unit
	}
	return mirrored
}

// jitter moves the eye across the lens, shears the view so that the plane in focus stays put, and
// shifts it within the pixel.
func (c *Camera) jitter(settings *scene.Camera, s Sample) {
	m := &c.ClipFromView
	shift := mgl64.Vec2{2 * s.Pixel[0] / float64(c.Width), 2 * s.Pixel[1] / float64(c.Height)}
	if c.IsOrthographic() {
		m[12], m[13] = shift[0], shift[1]
		return
	}
	lens := s.Lens.Mul(settings.Aperture / 2)
	focus := cmp.Or(settings.Focus, settings.Target.Sub(settings.Position).Len())
	c.Eye = c.Eye.Add(c.Facing.Mul3x1(lens.Vec3(0)))
	m[8], m[9] = shift[0]-m[0]*lens[0]/focus, shift[1]-m[5]*lens[1]/focus
}
